namespace RouteScreen.Hazards.Consequences;

/// <summary>How often the wind blows each way. Within a sector every direction is as likely as another.</summary>
internal sealed class WindRose
{
    private readonly double[] _shares;

    /// <param name="frequencies">
    /// Equal sectors clockwise, the first centred on a wind from the north, in any unit. Empty if uniform.
    /// </param>
    /// <param name="key">The study key that gave them.</param>
    public WindRose(IReadOnlyList<double> frequencies, string key = "consequence.wind_rose")
    {
        var total = frequencies.Sum();
        if (frequencies.Count > 0 && !(total > 0 && double.IsFinite(total) && frequencies.All(frequency => frequency >= 0)))
        {
            throw new InputException(
                $"{key} needs frequencies that are not negative and not all zero. Leave it out for a uniform rose.");
        }

        _shares = frequencies.Count == 0 ? [1] : [.. frequencies.Select(frequency => frequency / total)];
        IsUniform = _shares.All(share => share == _shares[0]);
    }

    public bool IsUniform { get; }

    /// <summary>
    /// The probability of each of <paramref name="count"/> equal sectors that the wind blows <em>towards</em>.
    /// The first is centred on north and the rest follow clockwise.
    /// </summary>
    public double[] Towards(int count) =>
        [.. Enumerable.Range(0, count)
            .Select(sector => Cumulative(0.5 + (sector + 0.5) / count) - Cumulative(0.5 + (sector - 0.5) / count))];

    /// <summary>The share of winds from between the first sector's start and a bearing, given in turns.</summary>
    private double Cumulative(double turns)
    {
        var sectors = turns * _shares.Length + 0.5;
        var whole = (int)sectors;
        return whole / _shares.Length + _shares.Take(whole % _shares.Length).Sum() + (sectors - whole) * _shares[whole % _shares.Length];
    }
}
