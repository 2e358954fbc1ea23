//! Lists, arrays, tuples and options.

use alloc::{collections::VecDeque, vec::Vec};

use crate::{
    Error,
    json::{
        bytes::exactly,
        context::Context,
        form::Form,
        option,
        reader::{Reader, refused},
        traits::{Json, Own, tree_methods},
        value::Value,
        writer::Writer,
    },
};

impl<T: Json> Json for Vec<T> {
    tree_methods!();

    #[inline]
    fn write_json(items: &Self, writer: &mut Writer<'_>) {
        T::write_json_items(items, &[], writer);
    }

    #[inline]
    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.or_empty(T::read_json_items)
    }
}

impl<T: Json> Json for VecDeque<T> {
    tree_methods!();

    fn write_json(items: &Self, writer: &mut Writer<'_>) {
        let (front, back) = items.as_slices();
        T::write_json_items(front, back, writer);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Vec::read_json(reader).map(Self::from)
    }
}

#[cfg(feature = "bytes")]
impl Json for ::bytes::Bytes {
    tree_methods!();

    fn write_json(bytes: &Self, writer: &mut Writer<'_>) {
        u8::write_json_items(bytes, &[], writer);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Vec::<u8>::read_json(reader).map(Self::from)
    }
}

impl<T: Json, const N: usize> Json for [T; N] {
    tree_methods!();

    fn write_json(items: &Self, writer: &mut Writer<'_>) {
        T::write_json_items(items, &[], writer);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        exactly(T::read_json_items(reader)?)
    }
}

impl<T: Json> Json for Option<T> {
    const JSON_FORM: Form = Form::plain(true);

    tree_methods!();

    #[inline]
    fn write_json(value: &Self, writer: &mut Writer<'_>) {
        option::write::<T, Own>(value, writer);
    }

    #[inline]
    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        option::read::<T, Own>(reader)
    }
}

impl Json for () {
    tree_methods!();

    fn write_json((): &Self, writer: &mut Writer<'_>) {
        writer.value(&Value::Array(Vec::new()));
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.tuple(0, &mut |_, _| Ok(()))
    }
}

macro_rules! tuple {
    ($len:literal: $($index:tt $type:ident)+) => {
        impl<$($type: Json),+> Json for ($($type,)+) {
            tree_methods!();

            fn write_json(items: &Self, writer: &mut Writer<'_>) {
                writer.begin_array();
                $(writer.item($index, |writer| $type::write_json(&items.$index, writer));)+
                writer.end_array();
            }

            fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
                let mut items = ($(None::<$type>,)+);
                reader.tuple($len, &mut |index, reader| match index {
                    $($index => $type::read_json(reader).map(|item| items.$index = Some(item)),)+
                    _ => Err(refused()),
                })?;
                Ok(($(items.$index.ok_or_else(refused)?,)+))
            }
        }
    };
}

tuple!(1: 0 A);
tuple!(2: 0 A 1 B);
tuple!(3: 0 A 1 B 2 C);
tuple!(4: 0 A 1 B 2 C 3 D);
tuple!(5: 0 A 1 B 2 C 3 D 4 E);
tuple!(6: 0 A 1 B 2 C 3 D 4 E 5 F);
tuple!(7: 0 A 1 B 2 C 3 D 4 E 5 F 6 G);
tuple!(8: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
tuple!(9: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I);
tuple!(10: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J);
tuple!(11: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K);
tuple!(12: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
