using System.CommandLine;

namespace Gavel.Cli;

internal static class GavelCommand
{
    public static RootCommand Create()
    {
        var gavel = new RootCommand("Gavel, an options exchange.")
        {
            DemoCommand.Create(),
            InitCommand.Create(),
            CheckCommand.Create(),
            PortCommand.Create(),
            SimCommand.Create(),
            UpCommand.Create(),
            EngineCommand.Create(),
            GatewayCommand.Create(),
            DashboardCommand.Create(),
            CtlCommand.Create(),
            BotsCommand.Create(),
            TradeCommand.Create(),
            MarketDataCommand.Create(),
            ReplayCommand.Create(),
            AuctionsCommand.Create(),
            ExplainCommand.Create(),
            ReportCommand.Create(),
            WhatIfCommand.Create(),
            ExperimentCommand.Create(),
            FaultsCommand.Create(),
        };
        HelpWithExamples.AddTo(gavel);
        return gavel;
    }
}
