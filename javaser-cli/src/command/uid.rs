//! `javaser uid`

use std::io::Write;
use std::path::PathBuf;

use crate::args::Unpacking;
use crate::classfile::{Library, Serializable};
use crate::failure::{Failure, Outcome, Result};
use crate::input::{self, Wanted};
use crate::progress::Progress;
use crate::{output, terminal};

pub fn run(files: &[PathBuf], unpacking: &Unpacking) -> Result<()> {
    let mut outcome = Outcome::default();
    let mut library = Library::default();
    let mut classes = Vec::new();
    let paths = input::with_folders_searched(files)?;
    let progress = Progress::files("reading", paths.len());
    for path in &paths {
        let sources = outcome.keep_going(input::load(path, Wanted::Classes, unpacking))?;
        for source in sources.unwrap_or_default() {
            let named = input::is_named(&source, path, files);
            match library.add(&source) {
                Err(failure) if !named => failure.warn(),
                added => classes.extend(outcome.keep_going(added)?.map(|class| (class, named))),
            }
        }
        progress.step();
    }
    drop(progress);

    let mut out = output::plain();
    let mut any = false;
    for (class, named) in &classes {
        let name = &class.name;
        match library.serializable(class) {
            Serializable::Yes => {}
            Serializable::No => {
                if *named {
                    terminal::note(&format!("{name} is not serializable"));
                }
                continue;
            }
            Serializable::DependsOn(missing) => {
                terminal::note(&format!(
                    "{name} is serializable only if {missing} is; add its class file or JAR to be sure"
                ));
            }
        }
        any = true;
        let uid = class.uid.ok_or_else(|| {
            Failure::Data(format!("{name} computes its serialVersionUID when it is loaded; only `serialver` can tell it"))
        });
        if let Some(uid) = outcome.keep_going(uid)? {
            let name = terminal::printable(name);
            writeln!(
                out,
                "{name}:    private static final long serialVersionUID = {uid}L;"
            )?;
        }
    }
    out.flush()?;
    outcome.finish()?;
    if any {
        Ok(())
    } else {
        Err(Failure::data("none of the classes is serializable"))
    }
}
