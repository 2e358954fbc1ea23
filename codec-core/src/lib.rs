//! Byte-exact codecs.
