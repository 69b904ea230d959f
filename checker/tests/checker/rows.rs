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
