//! What the system knows of memory: how much more this process may take, by the tightest of the
//! limits that it is under, and how its pages are used.

#![allow(unsafe_code)]

#[cfg(unix)]
pub(super) use unix::{prefer_huge_pages, release_pages, room};
#[cfg(windows)]
pub(super) use windows::{prefer_huge_pages, release_pages, room};

#[cfg(unix)]
mod unix {
    use std::fs::read_to_string;
    use std::mem::MaybeUninit;
    use std::path::Path;

    pub(crate) fn room() -> Option<u64> {
        let page = configured(libc::_SC_PAGESIZE)?;
        // Only Linux has these files. Elsewhere nothing counts as held, and there is no group.
        let status = read_to_string("/proc/self/status").unwrap_or_default();
        let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
        let group_file = |file: &Path| read_to_string(Path::new("/sys/fs/cgroup").join(file)).ok();
        let process_limit = |resource| {
            let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
            // SAFETY: the call only fills in `limit`.
            unsafe { libc::getrlimit(resource, &mut limit) };
            (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as _)
        };
        let limits = [
            (configured(libc::_SC_PHYS_PAGES).map(|pages| pages.saturating_mul(page)), "VmRSS:"),
            (group_limit(&groups, group_file), "VmRSS:"),
            (process_limit(libc::RLIMIT_AS), "VmSize:"),
            (process_limit(libc::RLIMIT_DATA), "VmData:"),
        ];
        let left = |(limit, usage): (Option<u64>, &str)| {
            Some(limit?.saturating_sub(bytes_held(&status, usage).unwrap_or(0)))
        };
        limits.into_iter().filter_map(left).min()
    }

    pub(crate) fn release_pages<T>(unused: &mut [MaybeUninit<T>]) {
        let Some(page) = configured(libc::_SC_PAGESIZE).map(|page| page as usize) else { return };
        let start = unused.as_mut_ptr().cast::<libc::c_void>();
        let skipped = start.addr().next_multiple_of(page) - start.addr();
        let length = size_of_val(unused).saturating_sub(skipped) / page * page;
        if length > 0 {
            // SAFETY: these whole pages lie in `unused`, which we hold and which has no values.
            unsafe { libc::madvise(start.byte_add(skipped), length, libc::MADV_DONTNEED) };
        }
    }

    /// Freeing a gibibyte of small pages takes 100 ms, which is all that a cancelled call has.
    #[cfg(target_os = "linux")]
    pub(crate) fn prefer_huge_pages(block: *mut u8, bytes: usize) {
        let Some(page) = configured(libc::_SC_PAGESIZE).map(|page| page as usize) else { return };
        // With malloc's header and last word: a mapping that is advised in part cannot be remapped.
        let header = block.addr() % page;
        let length = header + bytes + size_of::<usize>();
        // SAFETY: this advice changes no contents, whatever the range.
        unsafe { libc::madvise(block.wrapping_sub(header).cast(), length, libc::MADV_HUGEPAGE) };
    }

    #[cfg(not(target_os = "linux"))]
    pub(crate) fn prefer_huge_pages(_block: *mut u8, _bytes: usize) {}

    fn configured(name: libc::c_int) -> Option<u64> {
        // SAFETY: `sysconf` has no precondition.
        unsafe { libc::sysconf(name) }.try_into().ok()
    }

    fn bytes_held(status: &str, label: &str) -> Option<u64> {
        let entry = status.lines().find_map(|line| line.strip_prefix(label))?;
        Some(entry.strip_suffix("kB")?.trim().parse::<u64>().ok()? << 10)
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
        fn usage_is_in_kibibytes() {
            assert_eq!(bytes_held("VmSize:\t  90 kB\nVmRSS:\t   3 kB\n", "VmRSS:"), Some(3072));
        }
    }
}

#[cfg(windows)]
mod windows {
    /// `MEMORYSTATUSEX`.
    #[derive(Default)]
    #[repr(C)]
    struct Status {
        length: u32,
        _load: u32,
        total_physical: u64,
        _available_physical: u64,
        _total_commit: u64,
        available_commit: u64,
        _virtual: [u64; 3],
    }

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GlobalMemoryStatusEx(status: &mut Status) -> i32;
    }

    pub(crate) fn prefer_huge_pages(_block: *mut u8, _bytes: usize) {}

    /// The heap gives large blocks back by itself.
    pub(crate) fn release_pages<T>(_unused: &mut [std::mem::MaybeUninit<T>]) {}

    pub(crate) fn room() -> Option<u64> {
        let mut status = Status { length: size_of::<Status>() as u32, ..Status::default() };
        let known = GlobalMemoryStatusEx(&mut status) != 0;
        known.then_some(status.total_physical.min(status.available_commit))
    }
}
