using Gavel.Venue;

namespace Gavel.Cli;

internal interface IDemoView
{
    void Say(string line);

    /// <summary>Says how to open the dashboard.</summary>
    void Offer(DashboardAccess dashboard, string accessFile);

    /// <param name="nextFrame">Waits a moment and brings the state up to date. False means that this frame is the last.</param>
    void Show(DemoState state, Func<bool> nextFrame);
}
