//! An ahead-of-time compiler from classic 16-bit Forth to native code.
