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
    private static readonly Whereabouts[] AllWhereabouts = Enum.GetValues<Whereabouts>();
    private static readonly ThreadLocal<Scratch> Scratches = new(() => new Scratch());

    private readonly Centreline _line;
    private readonly Crowd _crowd;
    private readonly ConsequenceSettings _settings;
    private readonly Outcome[] _outcomes;
    private readonly double _reachM;

    // For each audience, the share of it that is each of its receptors, by day and by night.
    private readonly (Whereabouts Whereabouts, double[] Shares)[][] _mixes;
    private readonly ConcurrentDictionary<string, TimeState[]> _states = new();

    public Releases(Centreline line, Crowd crowd, AssessedPipe pipe, HarmLevel level, int directions)
    {
        _line = line;
        _crowd = crowd;
        _settings = pipe.Settings;
        _mixes = Array.ConvertAll(crowd.Audiences, audience => _settings.Mix(audience.Exposure, Period.Day)
            .Zip(_settings.Mix(audience.Exposure, Period.Night),
                (day, night) => (day.Whereabouts, new[] { day.Share * audience.ByDay, night.Share })).ToArray());
        var present = _mixes.SelectMany(mix => mix.Select(part => part.Whereabouts)).ToHashSet();
        PolarFootprint? Polar(Scenario scenario, Whereabouts whereabouts) =>
            present.Contains(whereabouts) && scenario.Footprint(level, whereabouts) is { ReachM: > 0 } footprint
                ? pipe.Polar(footprint)
                : null;
        Outcome OutcomeOf(Scenario scenario) =>
            new(scenario, pipe.RoseOf(scenario), directions, Array.ConvertAll(AllWhereabouts, whereabouts => Polar(scenario, whereabouts)));
        _outcomes =
        [
            .. OrderedParallel.Map(pipe.Consequence.Scenarios, OutcomeOf)
                .Where(outcome => outcome.ReachM > 0 && outcome.Scenario.Probability > 0),
        ];
        _reachM = _outcomes.Select(outcome => outcome.ReachM).DefaultIfEmpty().Max();
    }

    /// <summary>For each release size, the tally of what one failure somewhere in a short piece does.</summary>
    public double[][] Tallies(Interval piece)
    {
        var (near, tallies) = (Scratches.Value!.Near, Scratches.Value.Tallies);
        Array.Clear(tallies);
        var (around, audiences) = Around(piece);
        var states = States(audiences);
        var slots = new int[_crowd.Audiences.Length];
        for (var slot = 0; slot < audiences.Length; slot++)
        {
            slots[audiences[slot]] = slot;
        }

        foreach (var outcome in _outcomes)
        {
            Select(around, outcome.ReachM + piece.LengthM / 2, near);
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
                        * states.Where(state => state.Open[slot])
                            .Sum(state => state.Share * outcome.Scenario.ProbabilityIn(state.Period) * shares[(int)state.Period]);
                }
            }

            for (var release = 0; release < outcome.Count; release++)
            {
                Attribute(outcome, CollectionsMarshal.AsSpan(around), Offset(piece, release, outcome.Count), weights, evs);
            }
        }

        return [.. around.Zip(evs, (bystander, ev) => (bystander.Occupant, ev)).Where(each => each.ev > 0)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select(List<Bystander> around, double reachM, List<Bystander> near)
    {
        near.Clear();
        foreach (ref readonly var bystander in CollectionsMarshal.AsSpan(around))
        {
            if (bystander.DistanceSquared <= reachM * reachM)
            {
                near.Add(bystander);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<float> total, ReadOnlySpan<float> part, float scale)
    {
        var totals = MemoryMarshal.Cast<float, Vector<float>>(total[..part.Length]);
        var parts = MemoryMarshal.Cast<float, Vector<float>>(part)[..totals.Length];
        for (var i = 0; i < totals.Length; i++)
        {
            totals[i] += parts[i] * scale;
        }

        for (var i = totals.Length * Vector<float>.Count; i < part.Length; i++)
        {
            total[i] += part[i] * scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(Outcome outcome, ReadOnlySpan<Bystander> near, (double East, double North) release, int[] slots, float[] harmed)
    {
        var directions = outcome.Directions;
        foreach (ref readonly var bystander in near)
        {
            var located = outcome.Locate(bystander.EastM - release.East, bystander.NorthM - release.North);
            if (located is not (var distanceM, >= 0 and var sector))
            {
                continue;
            }

            var mix = _mixes[bystander.Audience];
            for (var part = 0; part < mix.Length; part++)
            {
                var ring = outcome.Ring(mix[part].Whereabouts, distanceM, sector);
                AddScaled(harmed.AsSpan((2 * slots[bystander.Audience] + part) * directions), ring, (float)bystander.People);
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
                    Tally.Add(tally, casualties[wind], probability * outcome.Towards[wind]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Attribute(
        Outcome outcome, ReadOnlySpan<Bystander> around, (double East, double North) release, double[] weights, double[] evs)
    {
        for (var i = 0; i < around.Length; i++)
        {
            var (distanceM, sector) = outcome.Locate(around[i].EastM - release.East, around[i].NorthM - release.North);
            var mix = _mixes[around[i].Audience];
            for (var part = 0; sector >= 0 && part < mix.Length; part++)
            {
                var probability = outcome.IsEven
                    ? outcome.Mean(mix[part].Whereabouts, distanceM)
                    : UnderRose(outcome.Ring(mix[part].Whereabouts, distanceM, sector), outcome.Towards);
                evs[i] += around[i].People * weights[2 * around[i].Audience + part] * probability;
            }
        }
    }

    private static double UnderRose(ReadOnlySpan<float> ring, double[] towards)
    {
        var probability = 0.0;
        for (var wind = 0; wind < ring.Length; wind++)
        {
            probability += ring[wind] * towards[wind];
        }

        return probability;
    }

    private (List<Bystander> Around, int[] Audiences) Around(Interval piece)
    {
        var (x, y) = _line.PointAt(piece.MiddleM);
        var around = Scratches.Value!.Around;
        _crowd.Around(x, y, _reachM + piece.LengthM / 2, around);
        var present = new bool[_crowd.Audiences.Length];
        around.ForEach(bystander => present[bystander.Audience] = true);
        return (around, [.. Enumerable.Range(0, present.Length).Where(audience => present[audience])]);
    }

    private TimeState[] States(int[] audiences) => _states.GetOrAdd(
        string.Join(' ', audiences), _ =>
            Schedule.States(Array.ConvertAll(audiences, audience => _crowd.Audiences[audience].Schedule), _settings.DayShare));

    /// <summary>From the middle of a piece to one of the releases spread along it.</summary>
    private (double East, double North) Offset(Interval piece, int release, int count)
    {
        var (middle, at) = (_line.PointAt(piece.MiddleM), _line.PointAt(piece.FromM + piece.LengthM * (release + 0.5) / count));
        return (at.X - middle.X, at.Y - middle.Y);
    }

    /// <summary>Working space for one piece at a time. Allocating it for each piece took longer than the sums.</summary>
    private sealed class Scratch
    {
        public List<Bystander> Around { get; } = [];

        public List<Bystander> Near { get; } = [];

        public double[] Tallies { get; } = new double[3 * Tally.Length];
    }
}
