//! The workspace in IndexedDB: its JSON, its blobs, and a stamp that shows whether another tab has written since.

use std::cell::RefCell;

use js_sys::{Array, Math, Promise};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

use crate::browser::window;

const STORE: &str = "kept";
const WORKSPACE: &str = "workspace";
const STAMP: &str = "stamp";

pub(crate) struct Storage {
    database: IdbDatabase,
    /// The stamp that this tab last read or wrote.
    stamp: RefCell<JsValue>,
}

pub(crate) enum Written {
    Done,
    /// Another tab has written since, so nothing was.
    Overtaken,
}

async fn finished(request: IdbRequest) -> Result<JsValue, JsValue> {
    let settled = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(settled).await?;
    request.result()
}

async fn committed(store: &IdbObjectStore) -> Result<(), JsValue> {
    let settled = Promise::new(&mut |resolve, reject| {
        store.transaction().set_oncomplete(Some(&resolve));
        store.transaction().set_onabort(Some(&reject));
    });
    JsFuture::from(settled).await.map(drop)
}

impl Storage {
    pub(crate) async fn open(name: &str) -> Result<Self, JsValue> {
        let request = window()
            .indexed_db()?
            .ok_or(JsValue::NULL)?
            .open_with_u32(name, 1)?;
        let opening = request.clone();
        let create = Closure::once_into_js(move || {
            _ = opening.result().map(|new| {
                new.unchecked_into::<IdbDatabase>()
                    .create_object_store(STORE)
            })
        });
        request.set_onupgradeneeded(Some(create.unchecked_ref()));
        Ok(Self {
            database: finished(request.into()).await?.unchecked_into(),
            stamp: JsValue::UNDEFINED.into(),
        })
    }

    fn store(&self, mode: IdbTransactionMode) -> Result<IdbObjectStore, JsValue> {
        self.database
            .transaction_with_str_and_mode(STORE, mode)?
            .object_store(STORE)
    }

    /// The workspace's JSON, if there is one, and every blob by its id.
    pub(crate) async fn read(&self) -> Result<(Option<String>, Vec<(String, Blob)>), JsValue> {
        let store = self.store(IdbTransactionMode::Readonly)?;
        let keys: Array = finished(store.get_all_keys()?).await?.unchecked_into();
        let values: Array = finished(store.get_all()?).await?.unchecked_into();
        let (mut workspace, mut blobs) = (None, Vec::new());
        self.stamp.replace(JsValue::UNDEFINED);
        for (key, value) in keys.iter().zip(values) {
            match key.as_string().unwrap_or_default().as_str() {
                WORKSPACE => workspace = Some(value.as_string().unwrap_or_default()),
                STAMP => drop(self.stamp.replace(value)),
                id => blobs.extend(value.dyn_into().ok().map(|blob| (id.to_owned(), blob))),
            }
        }
        Ok((workspace, blobs))
    }

    /// All or nothing, so that a full disk leaves the last workspace whole.
    pub(crate) async fn write(
        &self,
        workspace: &str,
        blobs: &[(String, Blob)],
        regardless: bool,
    ) -> Result<Written, JsValue> {
        let store = self.store(IdbTransactionMode::Readwrite)?;
        if finished(store.get(&STAMP.into())?).await? != *self.stamp.borrow() && !regardless {
            return Ok(Written::Overtaken);
        }
        let keys: Array = finished(store.get_all_keys()?).await?.unchecked_into();
        let stamp = JsValue::from(Math::random());
        let change = || -> Result<_, JsValue> {
            for stale in keys
                .iter()
                .filter(|key| blobs.iter().all(|(id, _)| key != id))
            {
                store.delete(&stale)?;
            }
            for (id, blob) in blobs
                .iter()
                .filter(|(id, _)| regardless || !keys.includes(&id.into(), 0))
            {
                store.put_with_key(blob, &id.into())?;
            }
            store.put_with_key(&workspace.into(), &WORKSPACE.into())?;
            store.put_with_key(&stamp, &STAMP.into())
        };
        change().inspect_err(|_| _ = store.transaction().abort())?;
        committed(&store).await?;
        self.stamp.replace(stamp);
        Ok(Written::Done)
    }

    pub(crate) async fn clear(&self) -> Result<(), JsValue> {
        let store = self.store(IdbTransactionMode::Readwrite)?;
        store.clear()?;
        self.stamp.replace(JsValue::UNDEFINED);
        committed(&store).await
    }
}
