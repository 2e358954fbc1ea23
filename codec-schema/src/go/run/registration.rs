//! The methods of codecs and managers.

use super::constructors::unknown_argument;
use super::machine::{Machine, Run};
use super::value::{Kind, Value};
use crate::go::fault::{Fault, Place};
use crate::go::lang::Type;

/// The methods that change a codec's IDs.
pub const REGISTERING: [&str; 5] = [
    "RegisterType",
    "SkipRegistrations",
    "RegisterCustomType",
    "SkipCustomRegistrations",
    "NextGroup",
];
const CODING: [&str; 4] = ["MarshalInto", "Size", "Unmarshal", "UnmarshalFrom"];

impl<'a> Machine<'a> {
    pub fn call_method(
        &mut self,
        receiver: &Value<'a>,
        name: &str,
        arguments: Vec<Value<'a>>,
        place: &Place,
    ) -> Run<Value<'a>> {
        match (&receiver.kind, &arguments[..]) {
            (Kind::Codec(codec), _) if REGISTERING.contains(&name) => {
                self.changed.entry(*codec).or_insert_with(|| place.clone());
                if self.codecs[*codec].fault.is_none() {
                    self.codecs[*codec].fault =
                        self.register(*codec, name, arguments.first(), place).err();
                }
                Ok(Value::new(Kind::Nil))
            }
            (Kind::Manager(manager), [version, codec]) if name == "RegisterCodec" => {
                if let Err(fault) = self.add_version(*manager, version, codec, place) {
                    self.managers[*manager].fault.get_or_insert(fault);
                }
                Ok(Value::new(Kind::Nil))
            }
            (Kind::Codec(_), _) if CODING.contains(&name) => Ok(Value::unknown()),
            (Kind::Manager(_), _) => Ok(Value::unknown()),
            _ => {
                self.missed_codec |= REGISTERING.contains(&name) || name == "RegisterCodec";
                self.unknown_call(receiver.clone(), &format!("`{name}`"), arguments, place)
            }
        }
    }

    fn register(
        &mut self,
        codec: usize,
        method: &str,
        argument: Option<&Value<'a>>,
        place: &Place,
    ) -> Result<(), Fault> {
        if let Some(doubt) = self.doubt_over(self.codecs[codec].born) {
            return Err(doubt.fault(place));
        }
        let codec = &mut self.codecs[codec];
        let has_groups = codec.has_groups;
        let absent = || Fault::at(place, format!("this kind of codec has no `{method}`"));
        let next = match method.contains("Custom") {
            true => codec.next_custom_id.as_mut().ok_or_else(absent)?,
            false => &mut codec.next_id,
        };
        let id = *next;
        let after = |count: u32| match has_groups {
            true => id & !0xffff | id.wrapping_add(count) & 0xffff,
            false => id.wrapping_add(count),
        };
        let unknown = Value::unknown();
        let argument = argument.unwrap_or(&unknown);
        if method == "NextGroup" {
            *next = has_groups
                .then(|| (id | 0xffff).wrapping_add(1))
                .ok_or_else(absent)?;
        } else if method.starts_with("Skip") {
            let count: i64 = argument
                .integer()
                .ok_or_else(|| unknown_argument(argument, "how many IDs are skipped", place))?;
            *next = after(count as u32);
        } else {
            *next = after(1);
            let ty = argument
                .ty
                .clone()
                .ok_or_else(|| unknown_argument(argument, "which type is registered", place))?;
            if let Type::Faulty(fault) = ty.pointee() {
                return Err((**fault).clone());
            }
            codec.register(id, ty, place)?;
        }
        Ok(())
    }

    fn add_version(
        &mut self,
        manager: usize,
        version: &Value<'a>,
        codec: &Value<'a>,
        place: &Place,
    ) -> Result<(), Fault> {
        let number: u16 = version
            .integer()
            .ok_or_else(|| unknown_argument(version, "the codec version", place))?;
        let Kind::Codec(codec) = codec.kind else {
            return Err(unknown_argument(
                codec,
                "which `linearcodec` or `hierarchycodec` is registered",
                place,
            ));
        };
        match self.managers[manager].versions.insert(number, codec) {
            Some(_) => Err(Fault::at(
                place,
                format!("codec version {number} is registered twice"),
            )),
            None => self
                .doubt_over(self.managers[manager].born)
                .map_or(Ok(()), |doubt| Err(doubt.fault(place))),
        }
    }

    /// The outcome of a type assertion on a codec.
    pub fn codec_has_type(&self, codec: usize, ty: &Type) -> Option<bool> {
        let codec = &self.codecs[codec];
        let (methods, missing) = self.resolver.interface(ty);
        let has_method = |name: &str| match name {
            "NextGroup" => codec.has_groups,
            "RegisterCustomType" | "SkipCustomRegistrations" => codec.next_custom_id.is_some(),
            _ => REGISTERING.contains(&name) || CODING.contains(&name),
        };
        // The codec's own interfaces are known by name.
        let has_interface =
            |ty: &Type| match ty.named().filter(|named| named.path.ends_with("codec"))? {
                named if named.name.starts_with("Camino") => Some(codec.next_custom_id.is_some()),
                named if named.path.ends_with("/hierarchycodec") => Some(codec.has_groups),
                named => matches!(named.name.as_str(), "Codec" | "GeneralCodec" | "Registry")
                    .then_some(true),
            };
        let declared = methods.iter().all(|method| has_method(&method.name));
        missing
            .iter()
            .try_fold(declared, |so_far, ty| Some(so_far && has_interface(ty)?))
    }
}
