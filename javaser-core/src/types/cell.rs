//! `RefCell`, `Mutex`, `RwLock` and `Cell`. Behind a shared pointer, the first three hold cycles.

use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell};
use std::cmp::Ordering;
use std::ops::Deref;
use std::sync::{Mutex, PoisonError, RwLock, TryLockError, TryLockResult};
use std::time::{Duration, Instant};

use super::adapted::holders::{Guard, Guarded};
use super::adapted::route::holder;
use super::wrapper::{forward_type, read_as};
use crate::class::{Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::read::FromJava;
use crate::write::{ObjectOutput, ToJava};

fn borrow<T: ?Sized>(cell: &RefCell<T>) -> Result<Ref<'_, T>> {
    cell.try_borrow().map_err(|_| {
        Error::not_serializable("a RefCell is mutably borrowed; end that borrow before writing")
    })
}

/// Waits for a lock, but not for ever: the caller may be the one who holds it.
fn acquire<G>(out: &ObjectOutput<'_>, try_lock: impl Fn() -> TryLockResult<G>) -> Result<G> {
    let timeout = out.state.options.lock_timeout;
    let mut since = None;
    loop {
        match try_lock() {
            Ok(guard) => return Ok(guard),
            Err(TryLockError::Poisoned(_)) => {
                return Err(Error::not_serializable(
                    "a lock is poisoned, so its value may be half changed",
                ));
            }
            Err(TryLockError::WouldBlock) => {}
        }
        match since.get_or_insert_with(Instant::now).elapsed() {
            waited if waited >= timeout => {
                return Err(Error::not_serializable(format_args!(
                    "a lock was still held after {timeout:?}; if this thread holds it, write the Arc and not the guard, and else raise WriteOptions::lock_timeout"
                )));
            }
            waited if waited < Duration::from_millis(5) => std::thread::yield_now(),
            _ => std::thread::sleep(Duration::from_micros(100)),
        }
    }
}

fn in_use() -> Error {
    Error::invalid_object("a hook has kept a borrow or lock of an object that was still being read")
}

/// For each cell: how to wait for its contents, to borrow them if they are free, to do so mutably,
/// and to reach them in a cell that is not shared; and whether they are validated in place.
macro_rules! cells {
    ($($cell:ident: |$this:ident, $out:pat_param| $read:expr, $peek:expr, $write:expr, $own:expr, $validates:literal $(, { $($as_key:tt)* })?;)*) => {$(
        impl<T: JavaType + ?Sized> JavaType for $cell<T> {
            forward_type!(T);
        }

        impl<T: ToJava + ?Sized> ToJava for $cell<T> {
            $($($as_key)*)?

            #[inline]
            fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                let ($this, $out) = (self, &*out);
                $read?.write_java(out)
            }

            fn write_primitive(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                let ($this, $out) = (self, &*out);
                $read?.write_primitive(out)
            }

            fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
                let ($this, $out) = (self, &*out);
                $read?.write_erased(out, declared)
            }
        }

        impl<T: FromJava + Default> FromJava for $cell<T> {
            read_as!(T, $cell::new);

            #[inline]
            fn empty_cell() -> Option<Self> {
                Some(Self::default())
            }

            #[inline]
            fn fill_cell(&self, value: Self) -> Result<()> {
                self.fill(value)
            }

            fn validate_in_place(&self) -> Option<Result<()>> {
                $validates.then(|| self.peek()?.validate_in_place())?
            }
        }

        holder!($cell<T>, $cell<()> => Guarded<C>);

        impl<T> Guard for $cell<T> {
            type Value = T;

            fn peek(&self) -> Option<impl Deref<Target = T>> {
                let $this = self;
                $peek
            }

            fn lend(&self, out: &mut ObjectOutput<'_>, write: impl FnOnce(&T, &mut ObjectOutput<'_>) -> Result<()>) -> Result<()> {
                let ($this, $out) = (self, &*out);
                write(&*$read?, out)
            }

            #[inline]
            fn fill(&self, mut value: Self) -> Result<()> {
                let $this = &mut value;
                let new = $own;
                let $this = self;
                std::mem::swap(&mut *$write.ok_or_else(in_use)?, new);
                Ok(())
            }
        }
    )*};
}

cells! {
    RefCell: |this, _| borrow(this), this.try_borrow().ok(), this.try_borrow_mut().ok(), this.get_mut(), true, {
        const REORDERS: bool = T::REORDERS;

        fn class_of(value: Option<&Self>) -> Option<Type> {
            T::class_of(value.and_then(|cell| cell.try_borrow().ok()).as_deref())
        }

        fn compare_java(&self, other: &Self) -> Ordering {
            let [this, other] = [self, other].map(|cell| cell.try_borrow().ok());
            this.as_deref().compare_java(&other.as_deref())
        }
    };
    RwLock: |this, out| acquire(out, || this.try_read()), this.try_read().ok(), this.try_write().ok(),
        this.get_mut().unwrap_or_else(PoisonError::into_inner), true;
    // A validation that follows a cycle back to this mutex would deadlock, so it gets a copy.
    Mutex: |this, out| acquire(out, || this.try_lock()), this.try_lock().ok(), this.try_lock().ok(),
        this.get_mut().unwrap_or_else(PoisonError::into_inner), false;
}

#[cfg(feature = "parking_lot")]
const _: () = {
    use parking_lot::{Mutex, RwLock};

    cells! {
        RwLock: |this, out| acquire(out, || this.try_read().ok_or(TryLockError::WouldBlock)),
            this.try_read(), this.try_write(), this.get_mut(), true;
        Mutex: |this, out| acquire(out, || this.try_lock().ok_or(TryLockError::WouldBlock)),
            this.try_lock(), this.try_lock(), this.get_mut(), false;
    }
};

impl<T: JavaType> JavaType for Cell<T> {
    forward_type!(T);
}

impl<T: ToJava + Copy> ToJava for Cell<T> {
    const REORDERS: bool = T::REORDERS;

    fn class_of(value: Option<&Self>) -> Option<Type> {
        T::class_of(value.map(Self::get).as_ref())
    }

    fn compare_java(&self, other: &Self) -> Ordering {
        self.get().compare_java(&other.get())
    }

    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        self.get().write_java(out)
    }

    fn write_primitive(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        self.get().write_primitive(out)
    }
}

impl<T: FromJava> FromJava for Cell<T> {
    read_as!(T, Cell::new);
}

holder!(Cell<T>, Cell<()> => Guarded<C>);

impl<T: Copy> Guard for Cell<T> {
    type Value = T;

    fn peek(&self) -> Option<impl Deref<Target = T>> {
        Some(Cow::<T>::Owned(self.get()))
    }

    fn lend(
        &self,
        out: &mut ObjectOutput<'_>,
        write: impl FnOnce(&T, &mut ObjectOutput<'_>) -> Result<()>,
    ) -> Result<()> {
        write(&self.get(), out)
    }

    fn fill(&self, value: Self) -> Result<()> {
        self.set(value.get());
        Ok(())
    }
}
