using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace RouteScreen.Hazards.Consequences;

/// <summary>Shares the consequences of a pipe between every route, section and job that has the same settings.</summary>
internal static class ConsequenceCache
{
    private static readonly ConditionalWeakTable<ConsequenceSettings, ConcurrentDictionary<PipeSettings, Lazy<AssessedPipe>>> Known = [];

    public static AssessedPipe For(PipeSettings pipe, ConsequenceSettings settings) => Known.GetOrCreateValue(settings)
        .GetOrAdd(pipe.ForConsequences(), key => new(() => new AssessedPipe(ConsequenceModels.Assess(key, settings), settings))).Value;
}

/// <summary>A pipe's scenarios averaged over weather, wind direction, day and night, and shelter. Safe to share between threads.</summary>
internal sealed class AssessedPipe(Consequence consequence, ConsequenceSettings settings)
{
    /// <summary>The wind directions, and the bearings of a pipe, that are tried under an uneven rose.</summary>
    private const int Directions = 72;

    private readonly ConcurrentDictionary<Footprint, Lazy<PolarFootprint>> _polar = new();
    private readonly ConcurrentDictionary<Blown, double[]> _underRose = new();
    private readonly ConcurrentDictionary<Blown, double[]> _worstOnRing = new();
    private readonly ConcurrentDictionary<(HarmLevel, Exposure, ReleaseSize, Period?), (Blown Harm, double Weight)[]> _parts = new();
    private readonly WindRose _anyWeather = new(settings.WindRose);
    private readonly Dictionary<Weather, WindRose> _ownRoses = settings.Weather
        .Where(weather => weather.WindRose.Count > 0)
        .Distinct()
        .ToDictionary(
            weather => weather, weather => new WindRose(weather.WindRose, $"consequence.weather: {weather.Name}'s wind_rose"));

    public Consequence Consequence => consequence;

    public ConsequenceSettings Settings => settings;

    /// <summary>True when every scenario's wind is as likely to blow one way as another.</summary>
    public bool IsWindEven => consequence.Scenarios.All(scenario => RoseOf(scenario).IsUniform);

    /// <summary>The rose of the scenario's weather class if that has its own, and otherwise the study's.</summary>
    public WindRose RoseOf(Scenario scenario) =>
        scenario.Weather is { } weather ? _ownRoses.GetValueOrDefault(weather, _anyWeather) : _anyWeather;

    public PolarFootprint Polar(Footprint footprint) => _polar.GetOrAdd(footprint, key => new(() => new PolarFootprint(key))).Value;

    /// <summary>Samples every footprint of a level in parallel. Without this, each is sampled when it is first needed.</summary>
    public void Prepare(HarmLevel level) => OrderedParallel.Map(
        [.. from scenario in consequence.Scenarios from whereabouts in Enum.GetValues<Whereabouts>() select (scenario, whereabouts)],
        item => Polar(item.scenario.Footprint(level, item.whereabouts)));

    /// <summary>Nobody is harmed further away than this.</summary>
    public double ReachM(HarmLevel level) =>
        consequence.Scenarios.SelectMany(
            scenario => Enum.GetValues<Whereabouts>().Select(whereabouts => scenario.Footprint(level, whereabouts).ReachM))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The probability that one failure harms someone at a distance from it, averaged over their bearing.</summary>
    public double HarmProbability(HarmLevel level, Exposure exposure, ReleaseSize size, double radiusM)
    {
        var sum = 0.0;
        foreach (var (harm, weight) in Parts(level, exposure, size, null))
        {
            sum += weight * harm.Footprint.MeanAt(radiusM);
        }

        return sum;
    }

    /// <summary>
    /// The probability of harm integrated along a long straight pipe: times the failure rate per metre, it is the individual risk.
    /// Under an uneven wind rose it is for the worse side of a pipe that lies on the worst bearing.
    /// </summary>
    public double HarmLengthM(HarmLevel level, Exposure exposure, ReleaseSize size, double distanceM)
    {
        var anySide = 0.0;
        Span<double> bySide = stackalloc double[Directions];
        foreach (var (harm, weight) in Parts(level, exposure, size, null))
        {
            var footprint = harm.Footprint;
            var underRose = harm.IsEven ? null : _underRose.GetOrAdd(harm, UnderRose);
            var inner = 0.0;
            for (var ring = (int)Math.Min(PolarFootprint.Rings, distanceM / footprint.RingM); ring < PolarFootprint.Rings; ring++)
            {
                // The pipe crosses each ring twice, once on each side of its nearest point.
                var radiusM = (ring + 1) * footprint.RingM;
                var outer = Math.Sqrt(Math.Max(0, radiusM * radiusM - distanceM * distanceM));
                if (underRose is null)
                {
                    anySide += 2 * weight * (outer - inner) * footprint.Mean(ring);
                }
                else
                {
                    var turn = (int)Math.Round(Math.Atan2((inner + outer) / 2, distanceM) / Math.Tau * Directions);
                    var row = underRose.AsSpan(ring * Directions, Directions);
                    for (var side = 0; side < Directions; side++)
                    {
                        bySide[side] += weight * (outer - inner)
                            * (row[(side + turn) % Directions] + row[(side + Directions - turn) % Directions]);
                    }
                }

                inner = outer;
            }
        }

        var worst = 0.0;
        foreach (var side in bySide)
        {
            worst = Math.Max(worst, side);
        }

        return anySide + worst;
    }

    /// <summary>
    /// As <see cref="HarmLengthM"/>, as if it were always day, or night, and with the wind from every release at its worst.
    /// No place is worse off than this, however the pipe bends or ends.
    /// </summary>
    public double BoundingLengthM(HarmLevel level, Exposure exposure, ReleaseSize size, Period? period, double distanceM)
    {
        var lengthM = 0.0;
        foreach (var (harm, weight) in Parts(level, exposure, size, period))
        {
            var footprint = harm.Footprint;
            var worst = harm.IsEven ? null : _worstOnRing.GetOrAdd(harm, WorstOnEachRing);
            var inner = 0.0;
            for (var ring = (int)Math.Min(PolarFootprint.Rings, distanceM / footprint.RingM); ring < PolarFootprint.Rings; ring++)
            {
                var radiusM = (ring + 1) * footprint.RingM;
                var outer = Math.Sqrt(Math.Max(0, radiusM * radiusM - distanceM * distanceM));
                lengthM += 2 * weight * (outer - inner) * (worst?[ring] ?? footprint.Mean(ring));
                inner = outer;
            }
        }

        return lengthM;
    }

    private double[] WorstOnEachRing(Blown harm) =>
        [.. _underRose.GetOrAdd(harm, UnderRose).Chunk(Directions).Select(ring => ring.Max())];

    /// <summary>The probability of harm on each ring at each bearing from the release.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] UnderRose(Blown harm)
    {
        var sectors = harm.Footprint.Sectors(Directions);
        var towards = harm.Rose.Towards(Directions);
        var table = new double[PolarFootprint.Rings * Directions];
        for (var cell = 0; cell < table.Length; cell++)
        {
            var (ring, bearing) = Math.DivRem(cell, Directions);
            var turned = sectors.AsSpan((2 * ring + 1) * Directions - bearing, Directions);
            for (var wind = 0; wind < Directions; wind++)
            {
                table[cell] += towards[wind] * turned[wind];
            }
        }

        return table;
    }

    private (Blown Harm, double Weight)[] Parts(HarmLevel level, Exposure exposure, ReleaseSize size, Period? only) =>
        _parts.TryGetValue((level, exposure, size, only), out var known) ? known
        : _parts.GetOrAdd((level, exposure, size, only), Weigh(level, exposure, size, only));

    private (Blown, double)[] Weigh(HarmLevel level, Exposure exposure, ReleaseSize size, Period? only) =>
    [
        .. from scenario in consequence.Scenarios
           where scenario.Size == size
           from period in Enum.GetValues<Period>()
           where only is null || period == only
           from part in settings.Mix(exposure, period)
           let weight = (only is null ? settings.ShareOf(period) : 1) * scenario.ProbabilityIn(period) * part.Share
           where weight > 0 && scenario.Footprint(level, part.Whereabouts).ReachM > 0
           group weight by new Blown(Polar(scenario.Footprint(level, part.Whereabouts)), RoseOf(scenario)) into weights
           select (weights.Key, weights.Sum()),
    ];

    /// <summary>A footprint, and the winds that turn it.</summary>
    private readonly record struct Blown(PolarFootprint Footprint, WindRose Rose)
    {
        public bool IsEven => Rose.IsUniform || Footprint.IsRound;
    }
}
