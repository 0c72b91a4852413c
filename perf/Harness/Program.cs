using System.CommandLine;
using Gavel.Perf;
using Gavel.Venue;

var parsed = new RootCommand("Measures Gavel's production code.")
{
    LatencyCommand.Create(), ThroughputCommand.Create(), StormCommand.Create(), ScaleCommand.Create(), Echo.CreateCommand(),
    BookCommand.Create(), OptionsCommand.Create(), OpeningCommand.Create(), SnapshotCommand.Create(), RecoveryCommand.Create(),
    AuditCommand.Create(),
}.Parse(args);
if (parsed.Errors.Count > 0)
    return Fail($"{parsed.Errors[0].Message} Try 'gavel-perf --help'.", status: 2);

try
{
    return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (Exception error) when (error is BadInputException or IOException or InvalidDataException or UnauthorizedAccessException)
{
    return Fail(error.Message, status: 2);
}
catch (WrongResultException error)
{
    return Fail(error.Message, status: 1);
}

static int Fail(string message, int status)
{
    Console.Error.WriteLine($"gavel-perf: {message}");
    return status;
}
