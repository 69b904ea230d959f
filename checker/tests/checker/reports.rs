//! Which fault is reported, where a certificate has several.

use crate::case::Case;
use serde_json::json;

#[test]
fn of_several_terms_that_fail_in_one_row_the_last_is_reported() {
    Case::of("twins")
        .with("witness/labelling/table/edges/1", json!([]))
        .gives("from #1, a leads to e0, but the table has no such move");
}
