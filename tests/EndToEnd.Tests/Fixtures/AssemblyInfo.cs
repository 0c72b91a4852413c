// Each test starts several processes, which would only slow one another down.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
