using System.CommandLine;
using Gavel.Cli;

var gavel = new RootCommand("Gavel, an options exchange.")
{
    InitCommand.Create(),
    CheckCommand.Create(),
};
return await CommandRunner.RunAsync(gavel, args);
