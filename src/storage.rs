//! The workspace in IndexedDB: its JSON, its blobs, and a stamp that shows whether another tab has written since.

use std::cell::Cell;

use idb::{
    Database, DatabaseEvent, Error, Factory, ObjectStore, ObjectStoreParams, TransactionMode,
};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

use crate::browser;

const DATABASE_VERSION: u32 = 1;
const STORE: &str = "kept";
const WORKSPACE: &str = "workspace";
const STAMP: &str = "stamp";

pub(crate) struct Storage {
    database: Database,
    /// The stamp that this tab last read or wrote.
    stamp: Cell<Option<f64>>,
}

#[derive(Default)]
pub(crate) struct Contents {
    /// As JSON.
    pub(crate) workspace: Option<String>,
    /// Each with its id.
    pub(crate) blobs: Vec<(String, Blob)>,
}

/// What a write does about another tab's.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OnConflict {
    GiveWay,
    Overwrite,
}

/// Why nothing was stored.
pub(crate) enum StorageError {
    /// Another tab has written since this one last read or wrote.
    Overtaken,
    /// Storage is denied, full or broken.
    Failed,
}

impl From<Error> for StorageError {
    fn from(_: Error) -> Self {
        Self::Failed
    }
}

impl Storage {
    pub(crate) async fn open(name: &str) -> Result<Self, StorageError> {
        let mut request = Factory::new()?.open(name, Some(DATABASE_VERSION))?;
        request.on_upgrade_needed(|event| {
            // If this fails, so does every later transaction, and that is reported.
            if let Ok(database) = event.database() {
                _ = database.create_object_store(STORE, ObjectStoreParams::new());
            }
        });
        Ok(Self {
            database: request.await?,
            stamp: Cell::default(),
        })
    }

    fn store(&self, mode: TransactionMode) -> Result<ObjectStore, Error> {
        let transaction = self.database.transaction(&[STORE], mode)?;
        transaction.object_store(STORE)
    }

    pub(crate) async fn read(&self) -> Result<Contents, StorageError> {
        let store = self.store(TransactionMode::ReadOnly)?;
        let keys = store.get_all_keys(None, None)?.await?;
        let values = store.get_all(None, None)?.await?;
        let mut contents = Contents::default();
        self.stamp.set(None);
        for (key, value) in keys.iter().zip(values) {
            match key.as_string().unwrap_or_default().as_str() {
                WORKSPACE => contents.workspace = Some(value.as_string().unwrap_or_default()),
                STAMP => self.stamp.set(value.as_f64()),
                id => {
                    if let Ok(blob) = value.dyn_into() {
                        contents.blobs.push((id.to_owned(), blob));
                    }
                }
            }
        }
        Ok(contents)
    }

    /// All or nothing, so that a full disk leaves the last workspace whole.
    pub(crate) async fn write(
        &self,
        contents: &Contents,
        on_conflict: OnConflict,
    ) -> Result<(), StorageError> {
        let store = self.store(TransactionMode::ReadWrite)?;
        let found = store.get(JsValue::from(STAMP))?.await?;
        let is_overtaken = found.and_then(|stamp| stamp.as_f64()) != self.stamp.get();
        if is_overtaken && on_conflict == OnConflict::GiveWay {
            return Err(StorageError::Overtaken);
        }
        let keys = store.get_all_keys(None, None)?.await?;
        let stamp = f64::from(browser::fresh_number());
        if let Err(error) = replace(&store, &keys, contents, stamp, on_conflict) {
            store.transaction().abort()?;
            return Err(error.into());
        }
        committed(&store).await?;
        self.stamp.set(Some(stamp));
        Ok(())
    }

    pub(crate) async fn clear(&self) -> Result<(), StorageError> {
        let store = self.store(TransactionMode::ReadWrite)?;
        store.clear()?;
        self.stamp.set(None);
        committed(&store).await
    }
}

/// Makes a store that has `keys` hold just `contents`. A blob's id is its hash, so one that is there already is left.
fn replace(
    store: &ObjectStore,
    keys: &[JsValue],
    contents: &Contents,
    stamp: f64,
    on_conflict: OnConflict,
) -> Result<(), Error> {
    for key in keys {
        if contents.blobs.iter().all(|(id, _)| key != id) {
            store.delete(key.clone())?;
        }
    }
    for (id, blob) in &contents.blobs {
        let key = JsValue::from(id);
        if on_conflict == OnConflict::Overwrite || !keys.contains(&key) {
            store.put(blob, Some(&key))?;
        }
    }
    if let Some(workspace) = &contents.workspace {
        store.put(&workspace.into(), Some(&WORKSPACE.into()))?;
    }
    store.put(&stamp.into(), Some(&STAMP.into()))?;
    Ok(())
}

async fn committed(store: &ObjectStore) -> Result<(), StorageError> {
    if store.transaction().await?.is_committed() {
        Ok(())
    } else {
        Err(StorageError::Failed)
    }
}
