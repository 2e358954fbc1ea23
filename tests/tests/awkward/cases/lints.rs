//! Crates that forbid lints, and types that allow them.

mod forbidden {
    #![forbid(non_snake_case, non_camel_case_types, dead_code, unused)]

    use codec_core::{Codec, Message};

    #[derive(Codec)]
    #[codec(format = "avalanche", view)]
    struct Counter {
        hits: u8,
        unread: Step,
    }

    #[derive(Codec)]
    #[codec(view)]
    enum Step {
        #[codec(type_id = 0)]
        By { size: u8 },
    }

    #[test]
    fn a_view_allows_no_lint() {
        assert_eq!(Counter::view(&[3, 0, 0, 0, 0, 1]).unwrap().hits, 3);
    }
}

mod allowed_on_the_type {
    #![deny(warnings)]

    use codec_core::{Codec, Message};

    #[derive(Codec)]
    #[codec(format = "avalanche", view)]
    #[allow(non_snake_case)]
    struct Go {
        AssetID: u8,
    }

    #[test]
    fn a_view_does_not_repeat_a_warning() {
        assert_eq!(Go::view(&[3]).unwrap().AssetID, 3);
    }
}
