//! The RCA CDP1802 microprocessor.
