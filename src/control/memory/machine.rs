//! What the system knows of memory: how much more this process may take, under each of its limits.

#![allow(unsafe_code)]

#[cfg(unix)]
pub(in crate::control) use unix::{process_room, room};
#[cfg(windows)]
pub(in crate::control) use windows::{process_room, room};

/// The bytes that are left under the limits at which an allocation fails. `None` is no limit.
#[derive(Clone, Copy, Default)]
pub(in crate::control) struct ProcessRoom {
    /// Under `RLIMIT_AS`, which counts every mapping.
    pub address_space: Option<u64>,
    /// Under `RLIMIT_DATA`, which counts the mappings that can be written.
    pub data: Option<u64>,
}

impl ProcessRoom {
    pub fn least(self) -> Option<u64> {
        self.address_space.into_iter().chain(self.data).min()
    }
}

#[cfg(unix)]
mod unix {
    use std::fs::read_to_string;
    use std::path::Path;

    use rustix::param::page_size;
    use rustix::process::{Resource, getrlimit};

    use super::ProcessRoom;

    /// The bytes that the process holds. Only Linux tells; elsewhere they count as 0.
    struct Usage {
        address_space: u64,
        resident: u64,
        data: u64,
    }

    impl Usage {
        fn now() -> Self {
            let statm = read_to_string("/proc/self/statm").unwrap_or_default();
            Self::parse(&statm, page_size() as u64)
        }

        fn parse(statm: &str, page: u64) -> Self {
            let pages = |column| statm.split(' ').nth(column)?.parse::<u64>().ok();
            let bytes = |column| pages(column).unwrap_or(0) * page;
            Self { address_space: bytes(0), resident: bytes(1), data: bytes(5) }
        }
    }

    /// What is left under the tightest of all limits.
    pub(in crate::control) fn room() -> Option<u64> {
        let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
        let group_file = |file: &Path| read_to_string(Path::new("/sys/fs/cgroup").join(file)).ok();
        let limit = physical_memory().into_iter().chain(group_limit(&groups, group_file)).min();
        let left = limit.map(|limit| limit.saturating_sub(Usage::now().resident));
        left.into_iter().chain(process_room().least()).min()
    }

    /// Where there is no such limit, this reads no file.
    pub(in crate::control) fn process_room() -> ProcessRoom {
        let address_space = getrlimit(Resource::As).current;
        let data = getrlimit(Resource::Data).current;
        if address_space.is_none() && data.is_none() {
            return ProcessRoom::default();
        }
        let usage = Usage::now();
        ProcessRoom {
            address_space: address_space.map(|limit| limit.saturating_sub(usage.address_space)),
            data: data.map(|limit| limit.saturating_sub(usage.data)),
        }
    }

    fn physical_memory() -> Option<u64> {
        // SAFETY: `sysconf` has no precondition.
        let pages = u64::try_from(unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) }).ok()?;
        Some(pages.saturating_mul(page_size() as u64))
    }

    /// The least limit of our control group and its ancestors, in either version of the hierarchy.
    /// A container may show only the root, which is then its own group.
    fn group_limit(groups: &str, read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
        let limit_of = |line: &str| {
            let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
            let (mount, file) = if controllers.is_empty() {
                ("", "memory.max")
            } else if controllers.split(',').any(|controller| controller == "memory") {
                ("memory", "memory.limit_in_bytes")
            } else {
                return None;
            };
            let files = Path::new(group).ancestors().map(|g| Path::new(mount).join(g).join(file));
            files.filter_map(|file| read(&file)?.trim().parse().ok()).min()
        };
        groups.lines().filter_map(limit_of).min()
    }

    #[cfg(test)]
    mod tests {
        use super::*;

        fn limit(groups: &str, files: &[(&str, &str)]) -> Option<u64> {
            let read = |path: &Path| files.iter().find(|(name, _)| Path::new(name) == path);
            group_limit(groups, |path| read(path).map(|(_, text)| format!("{text}\n")))
        }

        #[test]
        fn an_ancestor_can_hold_the_tightest_limit() {
            let files =
                [("a/b/c/memory.max", "max"), ("a/b/memory.max", "900"), ("a/memory.max", "700")];
            assert_eq!(limit("0::/a/b/c\n", &files), Some(700));
            assert_eq!(limit("0::/other\n", &files), None);
        }

        #[test]
        fn the_first_version_is_read_from_the_memory_controller() {
            let groups = "5:cpu,cpuacct:/small\n4:memory:/job\n0::/\n";
            let root = ("memory/memory.limit_in_bytes", "800");
            let other = ("memory/small/memory.limit_in_bytes", "1");
            let ours = ("memory/job/memory.limit_in_bytes", "500");
            assert_eq!(limit(groups, &[root, other, ours]), Some(500));
            assert_eq!(limit(groups, &[root, other]), Some(800));
        }

        #[test]
        fn usage_is_in_pages() {
            let usage = Usage::parse("90 7 5 2 0 30 0\n", 1000);
            assert_eq!([usage.address_space, usage.resident, usage.data], [90_000, 7000, 30_000]);
        }
    }
}

#[cfg(windows)]
mod windows {
    use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};

    use super::ProcessRoom;

    /// What is left under the tightest of all limits.
    pub(in crate::control) fn room() -> Option<u64> {
        let length = size_of::<MEMORYSTATUSEX>() as u32;
        let mut status = MEMORYSTATUSEX { dwLength: length, ..Default::default() };
        // SAFETY: the call only fills in `status`, whose length it is told.
        let is_known = unsafe { GlobalMemoryStatusEx(&mut status) } != 0;
        is_known.then_some(status.ullTotalPhys.min(status.ullAvailPageFile))
    }

    pub(in crate::control) fn process_room() -> ProcessRoom {
        ProcessRoom::default()
    }
}
