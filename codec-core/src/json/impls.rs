//! The default JSON forms of plain types.

use alloc::{
    boxed::Box,
    collections::{BTreeMap, BTreeSet},
    string::{String, ToString},
    vec,
    vec::Vec,
};
use core::{marker::PhantomData, num::NonZero};

use super::{
    Context, Entries, Fields, Json, Key, Value,
    spellings::{Hex, Spelling},
};
use crate::{Error, ErrorKind, OrderedMap, Text};

pub(super) fn array_of<'a, T>(
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(T) -> Result<Value<'a>, Error>,
) -> Result<Value<'a>, Error> {
    let items = items.into_iter();
    let mut array = Vec::with_capacity(items.size_hint().0);
    for (index, item) in items.enumerate() {
        array.push(write(item).map_err(|error| error.at_index(index))?);
    }
    Ok(Value::Array(array))
}

pub(super) fn items_of<T>(
    value: &Value<'_>,
    mut read: impl FnMut(&Value<'_>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let values = value.expect_array()?;
    // An item can be far larger than its JSON, so room is taken as items prove good.
    let mut items = Vec::with_capacity(values.len().min(16));
    for (index, value) in values.iter().enumerate() {
        items.push(read(value).map_err(|error| error.at_index(index))?);
    }
    Ok(items)
}

pub(super) fn exactly<T, const N: usize>(items: Vec<T>) -> Result<[T; N], Error> {
    items.try_into().map_err(|items: Vec<T>| {
        Error::new(
            ErrorKind::Json,
            format_args!("wrong length {}", items.len()),
        )
        .with_hint(format_args!("expected {N}"))
    })
}

macro_rules! integer {
    ($int:ident $(, $($extra:tt)*)?) => {
        impl Json for $int {
            fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
                Ok(match (u64::try_from(*self), i64::try_from(*self)) {
                    (Ok(unsigned), _) => Value::Unsigned(unsigned),
                    (_, Ok(signed)) => Value::Signed(signed),
                    _ => self.to_string().into(),
                })
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                match value {
                    Value::Unsigned(number) => Self::try_from(*number).ok(),
                    Value::Signed(number) => Self::try_from(*number).ok(),
                    // Past 64 bits serde has no exact number, so such a value is written as a string.
                    Value::Number(digits) | Value::String(digits) if Self::BITS > 64 => digits.parse().ok(),
                    _ => None,
                }
                .ok_or_else(|| value.unexpected(format_args!("an integer from {} to {}", Self::MIN, Self::MAX)))
            }

            $($($extra)*)?
        }

        impl Json for NonZero<$int> {
            fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
                self.get().to_json(context).map(Value::into_owned)
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                Self::new($int::from_json(value)?).ok_or_else(|| value.unexpected("an integer that is not zero"))
            }
        }
    };
}

integer!(u16);
integer!(u32);
integer!(u64);
integer!(u128);
integer!(i8);
integer!(i16);
integer!(i32);
integer!(i64);
integer!(i128);
integer! { u8,
    fn items_to_json<'a>(bytes: &'a [u8], _: Context<'_>) -> Result<Value<'a>, Error> {
        Ok(const_hex::encode(bytes).into())
    }

    fn items_from_json(value: &Value<'_>) -> Result<Vec<u8>, Error> {
        Hex::from_json(value)
    }
}

impl Json for bool {
    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(Value::Bool(*self))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        match value {
            Value::Bool(value) => Ok(*value),
            _ => Err(value.unexpected("true or false")),
        }
    }
}

impl Json for String {
    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(self.as_str().into())
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        value.expect_str().map(Self::from)
    }
}

impl Json for Text {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        Hex::to_json(self, context)
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        Hex::from_json(value)
    }
}

impl<T: ?Sized> Json for PhantomData<T> {
    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(Value::Null)
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        if *value == Value::Null {
            Ok(PhantomData)
        } else {
            Err(value.unexpected("null"))
        }
    }
}

impl<T: Json> Json for Vec<T> {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        T::items_to_json(self, context)
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        T::items_from_json(value)
    }
}

impl<T: Json, const N: usize> Json for [T; N] {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        T::items_to_json(self, context)
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        exactly(T::items_from_json(value)?)
    }
}

impl<T: Json> Json for Option<T> {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        self.as_ref()
            .map_or(Ok(Value::Null), |value| value.to_json(context))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        if let Value::Null = value {
            Ok(None)
        } else {
            T::from_json(value).map(Some)
        }
    }
}

macro_rules! pointer {
    ($type:ty) => {
        impl<T: Json> Json for $type {
            fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
                T::to_json(self, context)
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                T::from_json(value).map(Self::new)
            }

            fn write_fields<'a>(
                &'a self,
                entries: &mut Entries<'a>,
                context: &mut Context<'_>,
            ) -> Result<(), Error> {
                T::write_fields(self, entries, context)
            }

            fn read_fields(fields: &mut Fields<'_, '_>) -> Result<Self, Error> {
                T::read_fields(fields).map(Self::new)
            }

            fn list_keys(keys: &mut Vec<Key>) {
                T::list_keys(keys);
            }
        }
    };
}

pointer!(Box<T>);
pointer!(alloc::rc::Rc<T>);
#[cfg(target_has_atomic = "ptr")]
pointer!(alloc::sync::Arc<T>);

macro_rules! tuple {
    ($len:literal: $($index:tt $type:ident)*) => {
        impl<$($type: Json),*> Json for ($($type,)*) {
            fn to_json(&self, _context: Context<'_>) -> Result<Value<'_>, Error> {
                Ok(Value::Array(vec![$(self.$index.to_json(_context).map_err(|error| error.at_index($index))?),*]))
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                let _items: [_; $len] = exactly(value.expect_array()?.iter().collect())?;
                Ok(($($type::from_json(_items[$index]).map_err(|error| error.at_index($index))?,)*))
            }
        }
    };
}

tuple!(0:);
tuple!(1: 0 A);
tuple!(2: 0 A 1 B);
tuple!(3: 0 A 1 B 2 C);
tuple!(4: 0 A 1 B 2 C 3 D);

fn entry_to_json<'a>(
    key: &'a impl Json,
    value: &'a impl Json,
    context: Context<'_>,
) -> Result<Value<'a>, Error> {
    let key = key
        .to_json(context)
        .map_err(|error| error.in_field("key"))?;
    let value = value
        .to_json(context)
        .map_err(|error| error.in_field("value"))?;
    Ok(Value::Object(vec![
        ("key".into(), key),
        ("value".into(), value),
    ]))
}

fn entry_from_json<K: Json, V: Json>(value: &Value<'_>) -> Result<(K, V), Error> {
    let mut fields = Fields::of(value)?;
    let entry = (fields.required("key")?, fields.required("value")?);
    fields.finish()?;
    Ok(entry)
}

fn refuse_repeat(is_new: bool) -> Result<(), Error> {
    if is_new {
        Ok(())
    } else {
        Err(crate::wire::faults::duplicate_key())
    }
}

impl<K: Json, V: Json> Json for OrderedMap<K, V> {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        array_of(self.iter(), |(key, value)| {
            entry_to_json(key, value, context)
        })
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        items_of(value, entry_from_json).map(Self)
    }
}

impl<K: Json + Ord, V: Json> Json for BTreeMap<K, V> {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        array_of(self, |(key, value)| entry_to_json(key, value, context))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        let mut map = Self::new();
        items_of(value, |entry| {
            let (key, value) = entry_from_json(entry)?;
            refuse_repeat(map.insert(key, value).is_none())
        })?;
        Ok(map)
    }
}

impl<K: Json + Ord> Json for BTreeSet<K> {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        array_of(self, |key| key.to_json(context))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        let mut set = Self::new();
        items_of(value, |key| refuse_repeat(set.insert(K::from_json(key)?)))?;
        Ok(set)
    }
}

crate::impl_serde!(Text);
