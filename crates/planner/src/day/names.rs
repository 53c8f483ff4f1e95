//! Numbers names across tables, under the spellings that the lead has declared the same.

use std::marker::PhantomData;

use evenhand_tables::Names;

use crate::Edits;

#[derive(Clone, Default)]
pub(super) struct Register<Id> {
    names: Names,
    spellings: Names,
    /// By spelling: the name that it stands for.
    meanings: Vec<String>,
    id: PhantomData<Id>,
}

/// From one table's own numbers to the day's ids.
pub(crate) struct Translation<Id>(Vec<Id>);

impl<Id: From<usize> + Default> Register<Id> {
    pub(super) fn new(edits: &Edits) -> Self {
        let mut register = Self::default();
        for (spelling, name) in &edits.same_as {
            if register.spellings.find(spelling).is_none() {
                register.spellings.add(spelling);
                register.meanings.push(name.clone());
            }
        }
        register
    }

    fn meaning<'a>(&'a self, name: &'a str) -> &'a str {
        match self.spellings.find(name) {
            Some(spelling) => &self.meanings[spelling as usize],
            None => name,
        }
    }

    pub(super) fn add(&mut self, name: &str) {
        let name = self.meaning(name).to_owned();
        self.names.add(&name);
    }

    pub(super) fn find(&self, name: &str) -> Option<Id> {
        let number = self.names.find(self.meaning(name))?;
        Some(Id::from(number as usize))
    }

    /// Each name as it was first spelled, in the order of the ids.
    pub(super) fn all(&self) -> &[String] {
        self.names.all()
    }

    /// For a table whose names have all been added.
    pub(super) fn translate(&self, own: &Names) -> Translation<Id> {
        let ids = own.all().iter().filter_map(|name| self.find(name));
        Translation(ids.collect())
    }
}

impl<Id: Copy> Translation<Id> {
    pub(crate) fn of(&self, own: u32) -> Id {
        self.0[own as usize]
    }

    /// In the order of the table's own numbers.
    pub(crate) fn all(&self) -> &[Id] {
        &self.0
    }
}
