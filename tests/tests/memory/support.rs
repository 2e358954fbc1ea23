use allocation_counter::AllocationInfo;

pub fn counted<T>(run: impl FnOnce() -> T) -> (T, AllocationInfo) {
    let mut result = None;
    let info = allocation_counter::measure(|| result = Some(run()));
    (result.unwrap(), info)
}

pub fn allocations<T>(run: impl FnOnce() -> T) -> u64 {
    counted(run).1.count_total
}

/// The result of `run` on a 1 MiB stack, and the most heap that it held.
pub fn confined<T: Send>(run: impl FnOnce() -> T + Send) -> (T, u64) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(1 << 20);
        let (result, info) = thread
            .spawn_scoped(scope, || counted(run))
            .unwrap()
            .join()
            .unwrap();
        (result, info.bytes_max)
    })
}
