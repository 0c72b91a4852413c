using System.Text.Json;
using System.Text.Json.Serialization;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Operations;

/// <summary>A class's status as <c>ctl</c> prints it.</summary>
internal sealed record ClassReport(
    int Engine, string Class, string State, string Session, string TradingDate, int OpenSeries, int QueuingSeries,
    decimal WidthMultiplier, int GraceMs, int ForcedOpenMs)
{
    public static ClassReport Of(int engine, ClassStatus status) => new(
        engine, status.ClassSymbol.ToString(), Wording.NameOf(status.State), Wording.NameOf(status.Session),
        Dates.FromNumber(status.TradingDate).ToIso(), status.OpenSeries, status.QueuingSeries, status.WidthTenths / 10m,
        status.GraceMs, status.ForcedOpenMs);

    /// <summary>Prints the classes of the engines that answer, even if another does not.</summary>
    public static void PrintAll(Control control, bool asJson)
    {
        List<ClassReport> reports = [];
        try
        {
            control.OnEngines(
                default, client => reports.AddRange(Control.StatusOf(client).Select(status => Of(client.Engine.Id, status))));
        }
        finally
        {
            if (asJson)
                control.Output.WriteLine(JsonSerializer.Serialize(reports, ClassReportJson.Default.ListClassReport));
            else
                reports.ForEach(control.Output.WriteLine);
        }
    }

    public override string ToString() =>
        $"{Class,-6} {State,-7} {TradingDate} {Session,-7} engine {Engine}: {OpenSeries:N0} series open, {QueuingSeries:N0} "
        + $"queuing; width x{WidthMultiplier}, grace {GraceMs} ms, forced open after {ForcedOpenMs / 1000m} s";
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true)]
[JsonSerializable(typeof(List<ClassReport>))]
internal sealed partial class ClassReportJson : JsonSerializerContext;
