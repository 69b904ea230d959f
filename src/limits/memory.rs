//! How much memory the process may use, and how the default limits share it out.
//!
//! Linux tells this in the files of `/proc` and `/sys`, which are read once. On other systems the
//! files are missing, so no bound is known and the defaults stay as they are.

use std::path::Path;
use std::sync::LazyLock;

/// The address space that the program's code, its libraries and its first stacks take.
const PROGRAM: usize = 128 << 20;

/// The bounds that are known, in bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Memory {
    /// What may be mapped, whether or not it is used: the lower of `ulimit -v` and `ulimit -d`.
    mapped: Option<usize>,
    /// What may be used: the lowest of the physical memory and the control groups' limits.
    resident: Option<usize>,
}

impl Memory {
    pub fn of_this_process() -> Self {
        static MEMORY: LazyLock<Memory> =
            LazyLock::new(|| Memory::read(&|path| std::fs::read_to_string(path).ok()));
        *MEMORY
    }

    /// `text_of` gives the text of a file, if there is one.
    fn read(text_of: &dyn Fn(&Path) -> Option<String>) -> Self {
        let text = |path: &str| text_of(Path::new(path)).unwrap_or_default();
        let process_limits = text("/proc/self/limits");
        let address_space = number_after("Max address space", &process_limits);
        let data = number_after("Max data size", &process_limits);
        let kilobytes = number_after("MemTotal:", &text("/proc/meminfo"));
        let physical = kilobytes.map(|kilobytes| kilobytes.saturating_mul(1024));
        let groups = group_limits(&text("/proc/self/cgroup"), text_of);
        Self {
            mapped: address_space.into_iter().chain(data).min(),
            resident: groups.into_iter().chain(physical).min(),
        }
    }

    /// The bytes for the tables of all the tasks that run at once.
    ///
    /// A table that grows is copied, and the checker and the writers have tables of their own, so
    /// the process uses about three times as much. It maps more still, because the allocator
    /// reserves memory in large blocks and keeps them.
    pub fn for_tables(self) -> usize {
        let of_resident = self.resident.map(|bytes| bytes / 4);
        let of_mapped = self.mapped.map(|bytes| {
            let beside_program = bytes.saturating_sub(PROGRAM).max(bytes / 4);
            beside_program / 8
        });
        let shares = of_resident.into_iter().chain(of_mapped);
        shares.min().unwrap_or(usize::MAX)
    }

    /// The most threads, if the address space is capped. Together they get a quarter of it.
    #[cfg(any(feature = "cli", test))]
    pub fn most_threads(self) -> Option<usize> {
        /// The address space that a thread takes: its stack, and a heap that the C library reserves for it.
        const THREAD: usize = 72 << 20;
        self.mapped.map(|bytes| (bytes / 4 / THREAD).max(1))
    }
}

/// The number that follows `label` at the start of a line. The word `unlimited` gives none.
fn number_after(label: &str, text: &str) -> Option<usize> {
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The memory limits of the process's control groups, and of the groups that hold those.
///
/// A line of `memberships` is `0::/path` in version 2 of control groups, and `4:memory:/path` in
/// version 1.
fn group_limits(memberships: &str, text_of: &dyn Fn(&Path) -> Option<String>) -> Vec<usize> {
    let mut limits = Vec::new();
    for line in memberships.lines() {
        let fields: Vec<&str> = line.splitn(3, ':').collect();
        let [_, controllers, group] = fields[..] else {
            continue;
        };
        let (root, file) = if controllers.is_empty() {
            ("/sys/fs/cgroup", "memory.max")
        } else if controllers.split(',').any(|name| name == "memory") {
            ("/sys/fs/cgroup/memory", "memory.limit_in_bytes")
        } else {
            continue;
        };
        for folder in Path::new(group.trim_start_matches('/')).ancestors() {
            let text = text_of(&Path::new(root).join(folder).join(file));
            limits.extend(text.and_then(|text| text.trim().parse::<usize>().ok()));
        }
    }
    limits
}

#[cfg(test)]
mod tests {
    use super::*;

    fn memory(files: &[(&str, &str)]) -> Memory {
        Memory::read(&|path| {
            let file = files.iter().find(|(name, _)| Path::new(name) == path);
            file.map(|(_, text)| (*text).to_owned())
        })
    }

    #[test]
    fn without_the_files_no_bound_is_known() {
        assert_eq!(memory(&[]).for_tables(), usize::MAX);
        assert_eq!(memory(&[]).most_threads(), None);
    }

    #[test]
    fn the_lower_soft_limit_bounds_what_is_mapped() {
        let limits = "Max data size  900000000  unlimited  bytes\n\
                      Max address space  1000000000  2000000000  bytes\n";
        let capped = memory(&[("/proc/self/limits", limits)]);
        assert_eq!(capped.mapped, Some(900_000_000));
        assert_eq!(capped.most_threads(), Some(2));
        let limits = "Max address space  unlimited  unlimited  bytes\n";
        assert_eq!(memory(&[("/proc/self/limits", limits)]).mapped, None);
    }

    #[test]
    fn the_tightest_group_or_the_machine_bounds_what_is_used() {
        let machine = ("/proc/meminfo", "MemTotal:   8000 kB\n");
        assert_eq!(memory(&[machine]).resident, Some(8_192_000));
        let version_2 = [
            machine,
            ("/proc/self/cgroup", "0::/outer/inner\n"),
            ("/sys/fs/cgroup/outer/inner/memory.max", "max\n"),
            ("/sys/fs/cgroup/outer/memory.max", "4000\n"),
        ];
        assert_eq!(memory(&version_2).for_tables(), 1000);
        let version_1 = [
            machine,
            ("/proc/self/cgroup", "5:cpu:/\n4:memory:/not/mounted\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"),
        ];
        assert_eq!(memory(&version_1).resident, Some(2000));
    }
}
