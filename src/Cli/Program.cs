using System.CommandLine;
using Gavel.Cli;

var gavel = new RootCommand("Gavel, an options exchange.")
{
    InitCommand.Create(),
    CheckCommand.Create(),
    EngineCommand.Create(),
    ReplayCommand.Create(),
    GatewayCommand.Create(),
};
return await CommandRunner.RunAsync(gavel, args);
