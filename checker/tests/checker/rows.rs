//! `Rows` holds the lists that it was given, however they were put in.

use workbench_check::Rows;

#[test]
fn rows_keep_their_lists() {
    let samples: [&[&[u32]]; 4] = [
        &[],
        &[&[]],
        &[&[1, 2], &[3, 4]],
        &[&[1], &[2], &[], &[3, 4], &[5]],
    ];
    for lists in samples {
        let rows: Rows<u32> = lists.iter().map(|list| list.iter().copied()).collect();
        assert_eq!(rows.iter().collect::<Vec<_>>(), lists);
        assert_eq!(rows.is_empty(), lists.is_empty());
        let read: Rows<u32> = serde_json::from_value(serde_json::json!(lists)).unwrap();
        assert_eq!(read, rows);
    }
}

#[test]
fn bounds_cut_items_into_rows_only_if_they_run_from_end_to_end() {
    let cut = |bounds: &[usize]| Rows::cut(vec![7, 8, 9], bounds.to_vec());
    let rows: Rows<u32> = [vec![7], vec![8], vec![], vec![9]].into_iter().collect();
    assert_eq!(cut(&[0, 1, 2, 2, 3]), Some(rows));
    for wrong in [&[][..], &[1, 3], &[0, 2], &[0, 4], &[0, 2, 1, 3]] {
        assert_eq!(cut(wrong), None);
    }
}
