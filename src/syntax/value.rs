//! What `let` can name, and the names given so far.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::term::{Equation, Form, Store, Substitution, Term};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Term(Term),
    Substitution(Substitution, Form),
    Set(Vec<Term>),
}

/// A value with the store that holds its terms.
#[derive(Clone, Debug)]
pub(crate) struct Stored {
    pub store: Arc<Store>,
    pub value: Value,
}

pub(crate) type Definitions = BTreeMap<String, Stored>;

impl Value {
    pub fn terms(&self) -> Vec<Term> {
        match self {
            Value::Term(term) => vec![*term],
            Value::Substitution(sigma, _) => {
                sigma.bindings.iter().flat_map(|&(x, t)| [x, t]).collect()
            }
            Value::Set(terms) => terms.clone(),
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Value::Term(_) => "a term",
            Value::Substitution(..) => "a substitution",
            Value::Set(_) => "a set",
        }
    }

    /// The same value in another store.
    pub fn copy(&self, from: &Store, into: &mut Store) -> Value {
        let terms = into.import(from, &self.terms());
        match self {
            Value::Term(_) => Value::Term(terms[0]),
            Value::Substitution(_, form) => Value::Substitution(
                Equation::pairs(&terms).iter().map(|pair| (pair.left, pair.right)).collect(),
                *form,
            ),
            Value::Set(_) => Value::Set(terms),
        }
    }
}

impl Stored {
    /// Keeps the value alone, and lets the rest of its store go.
    pub fn new(from: &Store, value: &Value) -> Stored {
        let mut store = Store::default();
        let value = value.copy(from, &mut store);
        Stored { store: Arc::new(store), value }
    }
}
