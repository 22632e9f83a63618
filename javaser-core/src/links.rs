//! Which `Rc` or `Arc` was made of an object that a `Value` also holds.
//!
//! The reader notes that here, each value keeps the notes of its stream, and the writer goes by them.

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{self, Arc, Mutex, MutexGuard, PoisonError};
use std::{ptr, rc};

/// A pointer with its type erased. Being weak, it keeps the address from being used again.
#[derive(Clone)]
pub(crate) enum Link {
    Rc(rc::Weak<dyn Any>),
    Arc(sync::Weak<dyn Any + Send + Sync>),
}

impl Link {
    pub(crate) fn address(&self) -> usize {
        match self {
            Self::Rc(weak) => weak.as_ptr().addr(),
            Self::Arc(weak) => weak.as_ptr().addr(),
        }
    }
}

/// The links of one stream between two resets, by handle.
#[derive(Default)]
pub(crate) struct Links {
    arcs: Mutex<HashMap<u32, sync::Weak<dyn Any + Send + Sync>>>,
    used: AtomicBool,
}

/// The `Rc`s of one `Links`. They stay on their thread, while a value may leave it.
struct Local {
    owner: sync::Weak<Links>,
    rcs: HashMap<u32, rc::Weak<dyn Any>>,
}

thread_local! {
    /// By the address of the owner.
    static LOCAL: RefCell<HashMap<usize, Local>> = RefCell::default();
}

/// How many links to `Arc`s the process has.
static ARCS: AtomicUsize = AtomicUsize::new(0);

/// Whether there is any link that this thread can follow.
#[inline]
pub(crate) fn exist() -> bool {
    let is_live = |local: &Local| local.owner.strong_count() > 0;
    ARCS.load(Relaxed) > 0 || LOCAL.try_with(|all| all.borrow().values().any(is_live)) == Ok(true)
}

impl Links {
    pub(crate) fn add(self: &Arc<Self>, handle: u32, link: Link) {
        self.used.store(true, Relaxed);
        match link {
            Link::Arc(weak) => {
                let is_new = self.arcs().insert(handle, weak).is_none();
                ARCS.fetch_add(is_new.into(), Relaxed);
            }
            Link::Rc(weak) => drop(self.on_thread(|all, key| {
                if all.len() == all.capacity() {
                    // An owner that was dropped on another thread could not remove its own.
                    all.retain(|_, local| local.owner.strong_count() > 0);
                    all.reserve(all.len() + 1);
                }
                let local = all.entry(key).or_insert_with(|| Local {
                    owner: Arc::downgrade(self),
                    rcs: HashMap::new(),
                });
                local.rcs.insert(handle, weak)
            })),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        !self.used.load(Relaxed)
    }

    /// The pointer that was made of this handle, if it is alive and this thread can have it.
    pub(crate) fn get(&self, handle: u32) -> Option<Link> {
        if self.is_empty() {
            return None;
        }
        let arc = self.arcs().get(&handle).cloned();
        let rc = || self.on_thread(|all, key| all.get(&key)?.rcs.get(&handle).cloned());
        (arc.filter(|weak| weak.strong_count() > 0).map(Link::Arc))
            .or_else(|| rc().filter(|weak| weak.strong_count() > 0).map(Link::Rc))
    }

    fn arcs(&self) -> MutexGuard<'_, HashMap<u32, sync::Weak<dyn Any + Send + Sync>>> {
        self.arcs.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `call` on this thread's table and the key of these links, unless the thread is ending.
    fn on_thread<T>(
        &self,
        call: impl FnOnce(&mut HashMap<usize, Local>, usize) -> Option<T>,
    ) -> Option<T> {
        let key = ptr::from_ref(self).addr();
        LOCAL
            .try_with(|all| call(&mut all.borrow_mut(), key))
            .ok()?
    }
}

impl Drop for Links {
    fn drop(&mut self) {
        if !self.is_empty() {
            ARCS.fetch_sub(self.arcs().len(), Relaxed);
            self.on_thread(|all, key| all.remove(&key));
        }
    }
}
