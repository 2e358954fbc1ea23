//! Code that has broken other derives. `facade/` and `edition2018/` build it in their editions.

mod cases;
