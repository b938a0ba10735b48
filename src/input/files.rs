//! Certificates on disk, and writes that are never left half done.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use super::text::error::InputError;
use super::text::source;
use crate::kernel::certificate::Certificate;
use crate::kernel::limits;

/// Writes a file atomically: afterwards it holds either all of `text`, or what it held before.
///
/// A symbolic link is followed, and a file that exists keeps its permissions. A device or pipe is
/// written directly.
pub fn write_file(path: impl AsRef<Path>, text: &str) -> io::Result<()> {
    write_pieces(path.as_ref(), &[text])
}

/// The same for a text that is in pieces.
pub fn write_pieces(path: &Path, pieces: &[impl AsRef<str>]) -> io::Result<()> {
    let write = |mut file: &fs::File| pieces.iter().try_for_each(|piece| file.write_all(piece.as_ref().as_bytes()));
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return write(&fs::File::create(path)?);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let create = |path: &Path| fs::File::create_new(path);
    let file = tempfile::Builder::new().prefix(".fatpoint").make_in(target.parent().unwrap_or(&target), create)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
        write(file.as_file())?;
        // Without this, a power cut soon after the rename could leave neither version.
        file.as_file().sync_data()?;
    } else {
        write(file.as_file())?;
    }
    file.persist(target).map(drop).map_err(|error| error.error)
}

impl Certificate {
    /// Reads a certificate file, without checking it.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let path = path.as_ref();
        Self::decoded(&path.display().to_string(), source::open(path, limits::CERTIFICATE_BYTES))
    }

    /// Reads a certificate from a stream, without checking it. The name is for messages.
    pub fn read(name: &str, stream: impl Read) -> Result<Self, InputError> {
        Self::decoded(name, source::read(stream, limits::CERTIFICATE_BYTES, 0))
    }

    fn decoded(name: &str, text: Result<String, String>) -> Result<Self, InputError> {
        let certificate = text.and_then(|text| Self::from_json(&text).map_err(|error| error.to_string()));
        certificate.map_err(|cause| InputError::new(Some(name), cause))
    }

    /// Writes the certificate to a file, atomically.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        write_file(path, &self.to_json())
    }
}
