namespace Gavel.Matching;

/// <summary>
/// Once a command has been handled, lets what was waiting on the markets that it moved react, until nothing more does.
/// </summary>
internal sealed class Aftermath(Watch watch, Rotation rotation, Sum sum, Repricing repricing, Stops stops)
{
    public void Settle()
    {
        while (watch.HasChanges)
        {
            var series = watch.TakeChanged();
            if (series.IsOpen)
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

            if (!series.IsWaitedOn)
                watch.Drop(series);
        }
    }
}
