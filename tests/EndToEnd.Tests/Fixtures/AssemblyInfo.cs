// Each test starts several processes. Two at a time fill the waits between them, and more would only slow one another down.
[assembly: CollectionBehavior(MaxParallelThreads = 2)]
