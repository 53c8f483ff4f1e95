//! Reads and writes the files that the flags name.

use std::io::Read;
use std::path::Path;

use evenhand_tables::{Fault, MOST_FILE_BYTES};

use crate::note;

pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let name = path.display().to_string();
    let unreadable = |error: std::io::Error| {
        Fault::new(
            &name,
            format!("the file cannot be read ({error})"),
            "Check its name and place",
        )
    };
    let file = std::fs::File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    if size > MOST_FILE_BYTES as u64 {
        return Err(Fault::file_too_large(&name));
    }
    let mut bytes = Vec::with_capacity(size as usize);
    // A pipe has no size until it is read.
    file.take(MOST_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}

pub(crate) fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Fault> {
    let written = path
        .parent()
        .map_or(Ok(()), std::fs::create_dir_all)
        .and_then(|()| std::fs::write(path, bytes));
    written.map_err(|error| {
        Fault::new(
            &path.display().to_string(),
            format!("the file cannot be written ({error})"),
            "Choose another place",
        )
    })?;
    note!("wrote {}", path.display());
    Ok(())
}
