namespace Gavel.EndToEnd.Tests;

/// <summary>For tests that keep both cores busy, or in which a stall would pass for a fault. They run last, one by one.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;
