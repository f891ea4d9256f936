using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Risk.Fn;

/// <summary>
/// Lays one pipe's scenarios over a crowd: each place along a piece of route, each wind direction and each state of the day.
/// Adding a person's ring of a footprint, turned to their bearing, counts their harm in every wind direction at once.
/// </summary>
internal sealed class Releases
{
    // Releases in each step, times the footprint's reach. In steps of 25 m they lie a hundredth or a fortieth of the reach apart.
    private const double RoundDensityM = 2500;
    private const double DirectionalDensityM = 1000;
    private const int MostInAStep = 50;

    private static readonly Receptor[] Receptors = Enum.GetValues<Receptor>();

    private readonly Centreline _line;
    private readonly Crowd _crowd;
    private readonly ConsequenceSettings _settings;
    private readonly double[] _towards;
    private readonly Outcome[] _outcomes;
    private readonly double _reachM;

    // For each audience, the share of it that is each of its receptors, by day and by night.
    private readonly (Receptor Receptor, double[] Shares)[][] _mixes;
    private readonly ConcurrentDictionary<string, TimeState[]> _states = new();

    public Releases(Centreline line, Crowd crowd, AssessedPipe pipe, HarmLevel level, int directions)
    {
        (_line, _crowd, _settings, _towards) = (line, crowd, pipe.Settings, pipe.Rose.Towards(directions));
        _mixes = Array.ConvertAll(crowd.Audiences, audience => _settings.Mix(audience.Exposure, Period.Day)
            .Zip(_settings.Mix(audience.Exposure, Period.Night), (day, night) => (day.Receptor, new[] { day.Share * audience.ByDay, night.Share })).ToArray());
        var present = _mixes.SelectMany(mix => mix.Select(part => part.Receptor)).ToHashSet();
        _outcomes =
        [
            .. OrderedParallel.Map(pipe.Consequence.Scenarios, scenario => new Outcome(scenario, directions, Array.ConvertAll(Receptors, receptor =>
                    present.Contains(receptor) && scenario.Footprint(level, receptor) is { ReachM: > 0 } footprint ? pipe.Polar(footprint) : null)))
                .Where(outcome => outcome.ReachM > 0 && outcome.Scenario.Probability > 0),
        ];
        _reachM = _outcomes.Select(outcome => outcome.ReachM).DefaultIfEmpty().Max();
    }

    /// <summary>For each release size, the tally of what one failure somewhere in a short piece does.</summary>
    public double[][] Tallies(Interval piece)
    {
        var tallies = new double[3 * Tally.Length];
        var (around, audiences) = Around(piece);
        var states = States(audiences);
        var slots = new int[_crowd.Audiences.Length];
        for (var slot = 0; slot < audiences.Length; slot++)
        {
            slots[audiences[slot]] = slot;
        }

        foreach (var outcome in _outcomes)
        {
            var near = Within(around, outcome.ReachM + piece.LengthM / 2);
            var harmed = new float[near.Count == 0 ? 0 : 2 * audiences.Length * outcome.Directions];
            for (var release = 0; near.Count > 0 && release < outcome.Count; release++)
            {
                Array.Clear(harmed);
                Count(outcome, CollectionsMarshal.AsSpan(near), Offset(piece, release, outcome.Count), slots, harmed);
                Record(outcome, harmed, audiences, states, tallies.AsSpan((int)outcome.Scenario.Size * Tally.Length, Tally.Length));
            }
        }

        return [.. Enumerable.Range(0, 3).Select(size => Tally.Trimmed(tallies.AsSpan(size * Tally.Length, Tally.Length)))];
    }

    /// <summary>Each occupant's expected casualties from a short piece, given how often it fails in each size.</summary>
    public List<(int Occupant, double Ev)> Attribute(Interval piece, Func<ReleaseSize, double> failuresPerYear)
    {
        var (around, audiences) = Around(piece);
        var states = States(audiences);
        var evs = new double[around.Count];
        foreach (var outcome in _outcomes)
        {
            var weights = new double[2 * _crowd.Audiences.Length];
            for (var slot = 0; slot < audiences.Length; slot++)
            {
                foreach (var (part, (_, shares)) in _mixes[audiences[slot]].Index())
                {
                    weights[2 * audiences[slot] + part] = failuresPerYear(outcome.Scenario.Size) / outcome.Count
                        * states.Where(state => state.Open[slot]).Sum(state => state.Share * outcome.Scenario.ProbabilityIn(state.Period) * shares[(int)state.Period]);
                }
            }

            for (var release = 0; release < outcome.Count; release++)
            {
                Attribute(outcome, CollectionsMarshal.AsSpan(around), Offset(piece, release, outcome.Count), weights, evs);
            }
        }

        return [.. around.Zip(evs, (bystander, ev) => (bystander.Occupant, ev)).Where(each => each.ev > 0)];
    }

    private static List<Bystander> Within(List<Bystander> around, double reachM) => around.FindAll(bystander => bystander.DistanceSquared <= reachM * reachM);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(Outcome outcome, ReadOnlySpan<Bystander> near, (double East, double North) release, int[] slots, float[] harmed)
    {
        var directions = outcome.Directions;
        foreach (ref readonly var bystander in near)
        {
            if (outcome.Locate(bystander.EastM - release.East, bystander.NorthM - release.North) is not (var distanceM, >= 0 and var sector))
            {
                continue;
            }

            var mix = _mixes[bystander.Audience];
            for (var part = 0; part < mix.Length; part++)
            {
                var ring = outcome.Ring(mix[part].Receptor, distanceM, sector);
                var total = harmed.AsSpan((2 * slots[bystander.Audience] + part) * directions, directions);
                var (people, i) = ((float)bystander.People, 0);
                for (; i <= ring.Length - Vector<float>.Count; i += Vector<float>.Count)
                {
                    (new Vector<float>(total[i..]) + new Vector<float>(ring[i..]) * people).CopyTo(total[i..]);
                }

                for (; i < ring.Length; i++)
                {
                    total[i] += ring[i] * people;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(Outcome outcome, float[] harmed, int[] audiences, TimeState[] states, Span<double> tally)
    {
        Span<double> casualties = stackalloc double[outcome.Directions];
        foreach (var state in states)
        {
            var probability = state.Share * outcome.Scenario.ProbabilityIn(state.Period) / outcome.Count;
            casualties.Clear();
            for (var slot = 0; probability > 0 && slot < audiences.Length; slot++)
            {
                var mix = _mixes[audiences[slot]];
                for (var part = 0; state.Open[slot] && part < mix.Length; part++)
                {
                    var share = mix[part].Shares[(int)state.Period];
                    var counted = harmed.AsSpan((2 * slot + part) * casualties.Length, casualties.Length);
                    for (var wind = 0; wind < casualties.Length; wind++)
                    {
                        casualties[wind] += share * counted[wind];
                    }
                }
            }

            for (var wind = 0; wind < casualties.Length; wind++)
            {
                if (casualties[wind] > 0)
                {
                    Tally.Add(tally, casualties[wind], casualties.Length == 1 ? probability : probability * _towards[wind]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Attribute(Outcome outcome, ReadOnlySpan<Bystander> around, (double East, double North) release, double[] weights, double[] evs)
    {
        for (var i = 0; i < around.Length; i++)
        {
            var (distanceM, sector) = outcome.Locate(around[i].EastM - release.East, around[i].NorthM - release.North);
            var mix = _mixes[around[i].Audience];
            for (var part = 0; sector >= 0 && part < mix.Length; part++)
            {
                var ring = outcome.Ring(mix[part].Receptor, distanceM, sector);
                var probability = 0.0;
                for (var wind = 0; wind < ring.Length; wind++)
                {
                    probability += ring.Length == 1 ? ring[0] : ring[wind] * _towards[wind];
                }

                evs[i] += around[i].People * weights[2 * around[i].Audience + part] * probability;
            }
        }
    }

    private (List<Bystander> Around, int[] Audiences) Around(Interval piece)
    {
        var (x, y) = _line.PointAt(piece.MiddleM);
        var around = _crowd.Around(x, y, _reachM + piece.LengthM / 2);
        var present = new bool[_crowd.Audiences.Length];
        around.ForEach(bystander => present[bystander.Audience] = true);
        return (around, [.. Enumerable.Range(0, present.Length).Where(audience => present[audience])]);
    }

    private TimeState[] States(int[] audiences) => _states.GetOrAdd(
        string.Join(' ', audiences), _ => Schedule.States(Array.ConvertAll(audiences, audience => _crowd.Audiences[audience].Schedule), _settings.DayShare));

    /// <summary>From the middle of a piece to one of the releases spread along it.</summary>
    private (double East, double North) Offset(Interval piece, int release, int count)
    {
        var (middle, at) = (_line.PointAt(piece.MiddleM), _line.PointAt(piece.FromM + piece.LengthM * (release + 0.5) / count));
        return (at.X - middle.X, at.Y - middle.Y);
    }

    /// <summary>A scenario's footprints, by receptor, cut into as many sectors as there are wind directions.</summary>
    private sealed class Outcome
    {
        private readonly (float[] Sectors, double RingsPerM)[] _tables;

        public Outcome(Scenario scenario, int directions, PolarFootprint?[] footprints)
        {
            var isRound = footprints.All(footprint => footprint?.IsRound != false);
            Scenario = scenario;
            Directions = isRound ? 1 : directions;
            ReachM = footprints.Max(footprint => footprint?.ReachM ?? 0);
            Count = (int)Math.Min(MostInAStep, Math.Ceiling((isRound ? RoundDensityM : DirectionalDensityM) / ReachM));
            _tables = Array.ConvertAll(footprints, footprint => footprint is null ? ([], 0) : (footprint.Sectors(Directions), 1 / footprint.RingM));
        }

        public Scenario Scenario { get; }

        public int Directions { get; }

        public double ReachM { get; }

        /// <summary>How many releases stand for one piece.</summary>
        public int Count { get; }

        /// <summary>A point's distance from the release and its sector clockwise from north, which is negative out of reach.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double DistanceM, int Sector) Locate(double eastM, double northM)
        {
            var squared = eastM * eastM + northM * northM;
            return squared >= ReachM * ReachM ? (0, -1)
                : (Math.Sqrt(squared), Directions == 1 ? 0 : (int)(Math.Atan2(eastM, northM) / Math.Tau * Directions + Directions + 0.5) % Directions);
        }

        /// <summary>The harm at a point for each direction that the wind blows towards. Empty if there is none.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<float> Ring(Receptor receptor, double distanceM, int sector)
        {
            var (sectors, ringsPerM) = _tables[(int)receptor];
            var start = (2 * (int)(distanceM * ringsPerM) + 1) * Directions - sector;
            return start < sectors.Length ? sectors.AsSpan(start, Directions) : [];
        }
    }
}
