namespace Gavel.Matching;

/// <summary>
/// Once a command has been handled, lets what was waiting on the markets that it moved react, until nothing more does.
/// </summary>
internal sealed class Aftermath(
    Watch watch, Rotation rotation, Sum sum, Repricing repricing, Stops stops, Reevaluation reevaluation,
    ComplexStops complexStops)
{
    public void Settle()
    {
        do
        {
            while (watch.HasChanges)
                Review(watch.TakeChanged());
        }
        while (complexStops.StartAuctions());
    }

    private void Review(Series series)
    {
        if (!series.IsListed)
        {
            reevaluation.Review(series);
        }
        else if (series.IsOpen)
        {
            sum.Review(series);
            repricing.Review(series);
            if (series.TradesRegularly)
                stops.Review(series);
        }
        else if (!series.IsExpired)
        {
            rotation.Review(series);
        }

        for (var i = 0; i < series.Followers?.Count; i++)
            watch.Touch(series.Followers[i].Instrument.Id);
        if (!series.IsWaitedOn)
            watch.Drop(series);
    }
}
