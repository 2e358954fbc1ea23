//! Lists with a count, which binrw leaves to its user.

use binrw::{BinRead, BinResult, BinWrite, VecArgs};

#[binrw::parser(reader, endian)]
pub fn read_list<T: for<'a> BinRead<Args<'a> = ()> + 'static>() -> BinResult<Vec<T>> {
    let count = u32::read_options(reader, endian, ())? as usize;
    Vec::read_options(reader, endian, VecArgs { count, inner: () })
}

#[binrw::writer(writer, endian)]
pub fn write_list<T: for<'a> BinWrite<Args<'a> = ()> + 'static>(items: &Vec<T>) -> BinResult<()> {
    (items.len() as u32).write_options(writer, endian, ())?;
    items.write_options(writer, endian, ())
}
