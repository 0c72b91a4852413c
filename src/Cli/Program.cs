using Gavel.Cli;

return await CommandRunner.RunAsync(GavelCommand.Create(), args);
