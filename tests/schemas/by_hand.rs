use codec_core::Error;

pub fn anything<T>(_: &T) -> Result<(), Error> {
    Ok(())
}

pub mod inverted {
    use codec_core::Error;
    use codec_core::format::Format;
    use codec_core::wire::{Observer, Reader, Writer};

    pub fn encode(value: &u32, writer: &mut impl Writer, format: impl Format) -> Result<(), Error> {
        writer.write(&!value, format)
    }

    pub fn decode(reader: &mut Reader<'_, impl Observer>, format: impl Format) -> Result<u32, Error> {
        reader.read(format).map(|value: u32| !value)
    }
}
