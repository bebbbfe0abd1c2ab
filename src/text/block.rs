//! Turns 64 bytes of text into masks, with vector instructions where the processor has them.

/// How many bytes a block has: one for each bit of a mask.
pub const WIDTH: usize = 64;

/// Whether `wide` has vector instructions for this target.
const HAS_VECTORS: bool =
    cfg!(any(target_feature = "sse2", all(target_arch = "aarch64", target_endian = "little")));

/// Up to 64 bytes of a list.
pub struct Block {
    bytes: [u8; WIDTH],
    /// How many of `bytes` come before the block. Near the text's end, the load starts early.
    skipped: u32,
    /// The mask of the bytes that belong to the list.
    in_list: u64,
}

impl Block {
    /// The block at offset `start` of a list that ends at offset `end`.
    pub fn load(text: &[u8], start: usize, end: usize) -> Self {
        debug_assert!(start <= end && end <= text.len());
        let in_list = if end - start < WIDTH { (1 << (end - start)) - 1 } else { u64::MAX };
        if let Some(&bytes) = text[start..].first_chunk() {
            Self { bytes, skipped: 0, in_list }
        } else if let Some(&bytes) = text.last_chunk() {
            // All 64 are skipped only if the block is empty, when any shift will do.
            Self { bytes, skipped: ((start + WIDTH - text.len()) % WIDTH) as u32, in_list }
        } else {
            let mut bytes = [0; WIDTH];
            bytes[..text.len()].copy_from_slice(text);
            Self { bytes, skipped: start as u32, in_list }
        }
    }

    /// The mask of the bytes that equal `byte`.
    pub fn find(&self, byte: u8) -> u64 {
        let find = if HAS_VECTORS { vector::find } else { portable::find };
        find(&self.bytes, byte) >> self.skipped & self.in_list
    }

    /// The mask of the spaces, and of the five bytes from tab to carriage return.
    pub fn white_space(&self) -> u64 {
        let white_space = if HAS_VECTORS { vector::white_space } else { portable::white_space };
        white_space(&self.bytes) >> self.skipped & self.in_list
    }

    /// The mask of the positions after the list's last byte.
    pub fn past_end(&self) -> u64 {
        !self.in_list
    }
}

/// Compares 16 bytes at once.
pub mod vector {
    use wide::u8x16;

    use super::WIDTH;

    pub fn find(bytes: &[u8; WIDTH], byte: u8) -> u64 {
        mask(bytes, |part| part.cmp_eq(u8x16::splat(byte)))
    }

    pub fn white_space(bytes: &[u8; WIDTH]) -> u64 {
        mask(bytes, |part| {
            let from_tab = part - u8x16::splat(b'\t');
            from_tab.min(u8x16::splat(b'\r' - b'\t')).cmp_eq(from_tab)
                | part.cmp_eq(u8x16::splat(b' '))
        })
    }

    fn mask(bytes: &[u8; WIDTH], test: impl Fn(u8x16) -> u8x16) -> u64 {
        let parts = bytes.as_chunks().0.iter().rev();
        parts.fold(0, |mask, &part| mask << 16 | test(u8x16::new(part)).move_mask() as u64)
    }
}

/// Gives the same masks with ordinary arithmetic, whatever the byte order.
pub mod portable {
    use super::WIDTH;

    pub fn find(bytes: &[u8; WIDTH], byte: u8) -> u64 {
        mask(bytes, |each| each == byte)
    }

    pub fn white_space(bytes: &[u8; WIDTH]) -> u64 {
        mask(bytes, |each| matches!(each, b' ' | b'\t'..=b'\r'))
    }

    fn mask(bytes: &[u8; WIDTH], test: impl Fn(u8) -> bool) -> u64 {
        /// Multiplying by this gathers the low bits of a word's eight bytes in its top byte.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        bytes.as_chunks().0.iter().rev().fold(0, |mask, part| {
            let flags = u64::from_le_bytes(part.map(|each| u8::from(test(each))));
            mask << 8 | flags.wrapping_mul(GATHER) >> 56
        })
    }
}
