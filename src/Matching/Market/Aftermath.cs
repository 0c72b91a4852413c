namespace Gavel.Matching;

/// <summary>Once a command has been handled, lets what was waiting on the markets that it moved react, until nothing more does.</summary>
internal sealed class Aftermath(Watch watch, Sum sum, Repricing repricing, Stops stops)
{
    public void Settle()
    {
        while (watch.HasChanges)
        {
            var series = watch.TakeChanged();
            sum.Review(series);
            repricing.Review(series);
            stops.Review(series);
            if (!series.IsWaitedOn)
                watch.Drop(series);
        }
    }
}
