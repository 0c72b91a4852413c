// Answers each auction at the middle of the displayed market, and prints its fills. Ctrl-C stops it.
using Gavel.Client;

if (args is not [var venue, var firm])
{
    Console.Error.WriteLine("Usage: dotnet run -- VENUE FIRM");
    return 2;
}

var access = AccessFile.Read(venue);
using var feeds = new FeedReader(access.Feeds);
await using var client = await BoeClient.ConnectAsync(access.GetLogin(firm));
Console.WriteLine($"Responding as {firm}.");
await await Task.WhenAny(RespondAsync(), PrintAsync());
return 0;

async Task RespondAsync()
{
    await foreach (var news in feeds.Events.ReadAllAsync())
    {
        if (news is AuctionNotice auction
            && feeds.GetBook(auction.Symbol) is { IsInSync: true, Bids: [var bid, ..], Asks: [var ask, ..] })
        {
            // Nickels are a valid increment in every auction. Rounding goes in our favour.
            var nickels = (bid.Price + ask.Price) / 2 / 0.05m;
            var (side, price) = auction.Side == Side.Buy ? (Side.Sell, Math.Ceiling(nickels)) : (Side.Buy, Math.Floor(nickels));
            var response =
                new Order($"r{auction.AuctionId}", auction.Symbol, side, auction.Quantity, price * 0.05m, Capacity.Firm);
            client.TrySend(response with { AuctionId = auction.AuctionId });
        }
    }
}

async Task PrintAsync()
{
    await foreach (var report in client.Reports.ReadAllAsync())
    {
        if (report is Fill fill)
            Console.WriteLine($"{fill.Side} {fill.Quantity} {fill.Symbol} at {fill.Price:0.00}");
        else if (report is Rejected rejected)
            Console.WriteLine($"Rejected: {rejected.Text}");
    }
}
