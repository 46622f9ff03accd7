//! Files in no known format.

use crate::{HOLDS, check};

#[test]
fn a_file_without_an_instance_gives_one_error() {
    let mut random = fastrand::Rng::with_seed(1);
    let binary = b"\x7fELF".iter().copied().chain((0..1 << 20).map(|_| random.u8(..))).collect();
    let texts = [
        "<?xml version=\"1.0\"?>\n<instance>\n  <allDifferent>\n    x[0] x[1]\n  </allDifferent>\n</instance>\n",
        "constraint,args\nalldifferent,\"[1, 2]\"\n\"nvalue\",3\n",
        "1;2;3\n4;5;6\n",
        "Dear all,\n\ncumulative (the constraint) is slow.\nSee (1) and {2}.\n[Monday] it's late\n",
        "- constraint: alldifferent\n  args:\n    variables: [1, 2]\n",
        "[instance]\nconstraint = \"alldifferent\"\n[instance.args]\nvariables = [1, 2]\n",
        "int main(void)\n{\n  if (x)\n  {\n  }\n  puts(\"a\");\n}\nexit(1);\n{}\n",
        "import os\nimport sys\n\nx = 1\ny = 2\nsort(x)\nprint([x])\n{'x': y}\n",
        "[\n1,\n2,\n[\n\"three\"\n]\n]\n",
    ];
    for file in
        texts.iter().flat_map(|text| [1, 500].map(|times| text.repeat(times).into_bytes())).chain([binary])
    {
        let run = check(&file);
        let start = String::from_utf8_lossy(&file[..10]);
        assert_eq!((run.status, &*run.column("verdict"), &*run.err), (2, "error", ""), "{start}");
    }
}

#[test]
fn in_a_file_with_an_instance_each_bad_line_has_its_error() {
    for instance in [HOLDS, "alldifferent([1", r#"{"constraint": "#, "aldiferent([1])", r#"{"name": 1}"#] {
        let run = check(format!("one\ntwo\nthree\n{instance}"));
        assert_eq!(run.column("line"), "1 2 3 4", "{instance}");
    }
    assert_eq!(check(format!("{HOLDS}\none\ntwo")).column("verdict"), "holds error error");
}

#[test]
fn any_sound_instance_is_found_after_a_preface() {
    for instance in [HOLDS, "nvalue(_, [1])", "alldifferent([1])", r#"{"constraint": "none"}"#] {
        assert_eq!(check("preface\n".repeat(20) + instance).answers().len(), 21, "{instance}");
    }
}

#[test]
fn an_instance_is_found_after_any_number_of_bad_lines() {
    let answers = check("<a/>\n".repeat(3000) + HOLDS).answers();
    let [.., rest, last] = &answers[..] else { panic!("{answers:?}") };
    assert_eq!((answers.len(), &rest["line"], &last["verdict"]), (1003, &1002.into(), &"holds".into()));
    assert_eq!(rest["message"], "there is no instance from here to line 3000");
}
