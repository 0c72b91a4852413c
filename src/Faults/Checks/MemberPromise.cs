using Gavel.Client;

namespace Gavel.Faults;

/// <summary>Whatever a member has been told stays true, and it is told all of it once.</summary>
internal static class MemberPromise
{
    public static void Check(Member member, IReadOnlyList<(SimulatedEngine Engine, History History)> engines)
    {
        // With the durability "process" a power cut may take what was released. Only what it left is then held to account.
        var isWhole = engines.All(one => one.Engine.LostAfter is null);
        if (isWhole && member.Complaint is { } complaint)
            throw new FaultFoundException(complaint);

        foreach (var (engine, history) in engines)
        {
            var unit = engine.Settings.Id;
            var journalled = history.Reports
                .Where(reply => reply.Port == member.Port.Id && !(reply.Record > engine.LostAfter))
                .Select((reply, index) => reply.Report with { Unit = unit, Sequence = index + 1 }).ToList();
            var told = member.Told.Where(report => report.Unit == unit && report.Sequence != 0).ToList();
            var count = engine.LostAfter is null ? Math.Max(told.Count, journalled.Count) : journalled.Count;
            for (var index = 0; index < count; index++)
            {
                var (heard, kept) = (told.ElementAtOrDefault(index), journalled.ElementAtOrDefault(index));
                if (heard is null || heard with { Request = null } != kept)
                    throw new FaultFoundException($"{member} was told [{heard}] where engine {unit} has journalled [{kept}]");
            }
        }

        if (!isWhole)
            return;
        foreach (var answer in member.Told.Where(report => report.Request is not null))
        {
            var id = Requests.IdOf(answer.Request!);
            CheckAnswer(member, answer, engines.Select(one => one.History.Handled.GetValueOrDefault(id)));
        }
    }

    /// <summary>It covers the answers that have no number.</summary>
    private static void CheckAnswer(Member member, Report answer, IEnumerable<Handled?> records)
    {
        var handled = records.FirstOrDefault(record => record is not null);
        var isTrue = answer switch
        {
            Rejected => handled is not { Refusal: Protocol.Reason.None },
            QuotesAnswered or MassCancelled => handled is not null,
            _ => true,
        };
        if (!isTrue)
            throw new FaultFoundException($"{member} was told [{answer}], and the journal has [{handled}]");
    }
}
