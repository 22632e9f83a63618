use javaser_testkit::fixtures;

use crate::support::{javaser, piped};

#[test]
fn five_bytes_of_fields_in_49() {
    assert_eq!(
        javaser(&["size", "simple.ser"]).text(),
        "     bytes   share  purpose
         4    8.2%  header
        29   59.2%  descriptors
        10   20.4%  field names
         5   10.2%  values
         0    0.0%  references
         1    2.0%  tags and lengths
        49  100.0%  total

     bytes   share   objects  class
        45   91.8%         1  SimpleClass
         4    8.2%         0  (outside any object)
"
    );
}

#[test]
fn both_tables_add_up_to_the_length() {
    for (name, stream) in fixtures("cli") {
        let report = piped(&["size", "-"], &stream).text();
        for table in report.split("\n\n") {
            let rows = table
                .lines()
                .skip(1)
                .filter(|row| !row.ends_with("  total"));
            let sum: usize = rows
                .map(|row| {
                    row.split_whitespace()
                        .next()
                        .unwrap()
                        .parse::<usize>()
                        .unwrap()
                })
                .sum();
            assert_eq!(sum, stream.len(), "{name}");
        }
    }
}
