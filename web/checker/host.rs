//! What the page's worker provides. `web/page/worker.ts` is the other side.

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// The length of an input, or a negative number if there is none.
    safe fn input_length(input: u32) -> i32;
    /// Copies an input to this address, which must have room for it.
    fn copy_input(input: u32, target: *mut u8);
    /// Passes on this many bytes of JSON.
    safe fn send(text: *const u8, length: usize);
}

/// The things that a job is given.
#[derive(Clone, Copy)]
pub enum Input {
    Certificate = 0,
    CertificateName = 1,
    Problem = 2,
    ProblemName = 3,
}

impl Input {
    pub fn bytes(self) -> Option<Vec<u8>> {
        let mut bytes = vec![0; usize::try_from(input_length(self as u32)).ok()?];
        // SAFETY: the host writes as many bytes as it has just announced.
        unsafe { copy_input(self as u32, bytes.as_mut_ptr()) };
        Some(bytes)
    }

    pub fn text(self) -> String {
        String::from_utf8_lossy(&self.bytes().unwrap_or_default()).into_owned()
    }
}

/// Sends a message to the page.
pub fn post(message: &impl serde::Serialize) {
    let text = serde_json::to_vec(message).expect("a message has no map or float that JSON refuses");
    send(text.as_ptr(), text.len());
}
