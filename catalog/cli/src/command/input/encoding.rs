//! Recognises a file's encoding by its first bytes, and turns UTF-16 and UTF-32 into UTF-8.

use std::io::{self, Cursor, Read};

pub fn to_utf8(mut file: Box<dyn Read>) -> io::Result<Box<dyn Read>> {
    let mut head = Vec::new();
    file.by_ref().take(4).read_to_end(&mut head)?;
    // Without a byte-order mark, the zeros of an ASCII letter tell the width and the order.
    let (mark, width, big_endian) = match head[..] {
        [0xef, 0xbb, 0xbf, ..] => (3, 1, false),
        [0xff, 0xfe, 0, 0] => (4, 4, false),
        [0, 0, 0xfe, 0xff] => (4, 4, true),
        [0xff, 0xfe, ..] => (2, 2, false),
        [0xfe, 0xff, ..] => (2, 2, true),
        [1..=0x7f, 0, 0, 0] => (0, 4, false),
        [0, 0, 0, 1..=0x7f] => (0, 4, true),
        [1..=0x7f, 0, _, _] => (0, 2, false),
        [0, 1..=0x7f, _, _] => (0, 2, true),
        [0x1f, 0x8b, ..] | [0x28, 0xb5, 0x2f, 0xfd] | [0xfd, b'7', b'z', b'X'] | [b'B', b'Z', b'h', _] => {
            return Err(io::Error::other("it is compressed; unpack it, for instance into a pipe"));
        }
        [b'P', b'K', 3, 4] | [b'%', b'P', b'D', b'F'] | [b'{', b'\\', b'r', b't'] => {
            return Err(io::Error::other("it is an archive or a formatted document; save it as plain text"));
        }
        _ => (0, 1, false),
    };
    let file = Box::new(Cursor::new(head.split_off(mark)).chain(file));
    Ok(match width {
        1 => file,
        _ => Box::new(Wide { file, width, big_endian, raw: Vec::new(), text: Cursor::default() }),
    })
}

struct Wide {
    file: Box<dyn Read>,
    width: usize,
    big_endian: bool,
    /// Bytes that do not make a whole character yet.
    raw: Vec<u8>,
    text: Cursor<String>,
}

impl Wide {
    fn transcode(&mut self) -> String {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let mut units = self.raw.chunks_exact(self.width).map(|bytes| match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rfold(0, append),
        });
        let waits_for_partner = |unit| self.width == 2 && (0xd800..0xdc00).contains(&unit);
        if units.clone().next_back().is_some_and(waits_for_partner) {
            units.next_back();
        }
        let used = units.len() * self.width;
        let text = match self.width {
            2 => String::from_utf16_lossy(&units.map(|unit| unit as u16).collect::<Vec<_>>()),
            _ => units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect(),
        };
        self.raw.drain(..used);
        text
    }
}

impl Read for Wide {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64 {
            let mut block = [0; 1 << 15];
            match self.file.read(&mut block)? {
                // A tool that knows only bytes may have added the last line end.
                0 if self.raw.trim_ascii().is_empty() => return Ok(0),
                0 => return Err(io::Error::other("it ends in the middle of a character")),
                len => self.raw.extend(&block[..len]),
            }
            self.text = Cursor::new(self.transcode());
        }
        self.text.read(out)
    }
}
