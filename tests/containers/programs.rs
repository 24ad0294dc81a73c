//! Several files, the flags, and files that are not source.

use super::*;

fn join(files: &[&[u8]], options: &ReadOptions) -> Result<Reading, String> {
    let parse =
        |(bytes, name): (&&[u8], &str)| Document::parse(name, bytes.to_vec(), options).unwrap();
    Reading::of(
        files.iter().zip(["a", "b", "c"]).map(parse).collect(),
        options,
    )
    .map_err(|error| error.to_string())
}

#[test]
fn files_load_in_order() {
    let files = [b": A ;", &image()[..], b"SCR # 9\n: B ;"];
    let steps = |options| join(&files, &options).unwrap().source.steps;
    assert_eq!(
        steps(ReadOptions::default()),
        [Step::Type(0), Step::Load(1), Step::Load(9)]
    );
    assert_eq!(
        steps(load("2-3")),
        [Step::Type(0), Step::Load(2), Step::Load(3)]
    );
    assert_eq!(
        join(&files, &load("3-4")).unwrap_err(),
        "b, c: there is no screen 4, only screens 0-3, 9"
    );
    assert!(
        join(&files[..1], &load("1"))
            .unwrap_err()
            .contains("this is plain text")
    );
    let twice = join(&[&image(), b"SCR # 2\n: B ;"], &ReadOptions::default());
    assert_eq!(
        twice.unwrap_err(),
        "b: screen 2 is given twice: a has it too"
    );
}

#[test]
fn a_blank_start_points_to_the_flags() {
    let reading = join(
        &[&[block(&[": A ;"]), block(&[])].concat()],
        &ReadOptions::default(),
    )
    .unwrap();
    assert!(
        reading.warnings[0].contains("--load") && reading.warnings[0].contains("--first-screen")
    );
}

#[test]
fn the_dialect_comment_counts_at_the_top() {
    let dialect = |bytes: &[u8]| join(&[bytes], &ReadOptions::default()).unwrap().dialect;
    for bytes in [
        &b"( dialect: fig )\n: A ;"[..],
        b"\\ Powers\n\n( 1981 ) ( Dialect: FIG ) : A ;",
        b"\\ dialect: fig\nSCR # 4\n: A ;",
        b"SCR # 4\n0 ( dialect: fig )\n1 : A ;",
        b"~\n( dialect: fig )\n~",
        &[block(&["( dialect: fig )"]), block(&[": A ;"])].concat(),
        &[block(&[]), block(&["( dialect: fig )"])].concat(),
    ] {
        assert_eq!(dialect(bytes).as_deref(), Some("fig"));
    }
    assert_eq!(dialect(b": A ;\n( dialect: fig )"), None);
    assert_eq!(dialect(b".\" ( dialect: fig )\""), None);
}

#[test]
fn what_is_not_source_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let error = |path: PathBuf| {
        source::read(&[path], &ReadOptions::default())
            .unwrap_err()
            .to_string()
    };
    let huge = folder.path().join("huge");
    fs::File::create(&huge)
        .unwrap()
        .set_len(MAX_FILE_BYTES as u64 + 1)
        .unwrap();
    assert!(error(huge).ends_with("huge: the file is too large: the limit is 64 MiB"));
    assert!(error(folder.path().join("absent")).ends_with("absent: no such file"));
    assert!(error(folder.path().to_owned()).contains("this is a directory"));
    assert_eq!(refusal(""), "f: the file is empty");
    assert_eq!(
        refusal(*b"\x7FELF\x02\x01"),
        "f: this is an executable, not Forth source"
    );
    for length in [100, 4096, 5000] {
        let junk: Vec<_> = (0..length)
            .map(|n: u32| (n.wrapping_mul(2_654_435_761) >> 13) as u8)
            .collect();
        assert!(refusal(junk).contains("binary data"));
    }
}

#[test]
fn a_format_need_not_apply_to_a_prelude() {
    let folder = tempfile::tempdir().unwrap();
    let prelude = ": A ;\n".repeat(99);
    let read = |format, text: String| {
        let paths = write_files(&folder, &[prelude.clone(), text]);
        let options = ReadOptions {
            format: Some(format),
            ..Default::default()
        };
        source::read(&paths, &options).map(|reading| reading.source.steps)
    };
    for (format, text) in [
        (
            Format::Lines,
            format!("{}A{}", "\n".repeat(16), "\n".repeat(16)),
        ),
        (Format::Image, String::from_utf8(image()).unwrap()),
        (Format::Listing, "( screen 1 )\nA\n".to_owned()),
    ] {
        assert_eq!(read(format, text).unwrap(), [Step::Type(0), Step::Load(1)]);
    }
    let unused = read(Format::Listing, "A".to_owned()).unwrap_err();
    assert!(unused.to_string().contains("no screen header"));
}

#[test]
fn an_included_file_is_read_like_any_other() {
    let (file, warnings) = source::read_file("f", b"# Words\n```\n: A ;\n```".to_vec()).unwrap();
    assert!(matches!(file.body, Body::Text(lines) if lines.concat() == b": A ;"));
    assert!(warnings[0].starts_with("f:1: "));
    let (empty, _) = source::read_file("f", Vec::new()).unwrap();
    assert!(matches!(empty.body, Body::Text(lines) if lines.is_empty()));
}
