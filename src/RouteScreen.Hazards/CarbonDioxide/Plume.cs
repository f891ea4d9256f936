using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>
/// A steady dense-gas plume from a ground source without momentum: DEGADIS's downwind equations, without its source blanket or ground
/// heating. It slumps sideways and entrains through its top until its flat core is gone, then spreads as a passive plume.
/// </summary>
internal sealed class Plume
{
    /// <summary>The plume is followed this far, and is taken to be harmless beyond.</summary>
    public const double LimitM = 19_000;

    private const double FirstStepM = 0.002;
    private const double Growth = 1.04;
    private const double HalfRootPi = 0.886226925452758;

    private static readonly double LogGrowth = Math.Log(Growth);

    private readonly Mixture _mixture;
    private readonly Section[] _sections;
    private readonly double _rateKgS;
    private readonly double _sourceM;
    private readonly double _airDensity;
    private readonly double _frictionMS;
    private readonly double _windMS;
    private readonly double _shape;
    private readonly double _depthFactor;
    private readonly double _spread;

    /// <param name="mixture">The release mixed with this air.</param>
    /// <param name="air">The weather.</param>
    /// <param name="rateKgS">The release rate.</param>
    /// <param name="sourceM">The half-width of the source.</param>
    /// <param name="sourceShare">The release's share of the mass that leaves the source.</param>
    public Plume(Mixture mixture, Air air, double rateKgS, double sourceM, double sourceShare = 1)
    {
        (_mixture, _rateKgS, _sourceM) = (mixture, rateKgS, sourceM);
        _airDensity = air.Density;
        _frictionMS = air.FrictionMS;
        _windMS = air.WindAt(10);
        _shape = 1 + air.WindExponent;
        _spread = air.Spread;
        _depthFactor = SpecialFunctions.Gamma(1 / _shape) / _shape;
        _sections = new Section[(int)Position(LimitM) + 2];

        var (flow, width, edge2, x, stepM) = (rateKgS / sourceShare, sourceM, 0.0, sourceM, FirstStepM);
        var hasCore = true;
        for (var i = 0; i < _sections.Length; i++)
        {
            hasCore &= width > HalfRootPi * Math.Sqrt(edge2);
            var start = Slopes(flow, width, hasCore);
            var edgeM = hasCore ? Math.Sqrt(edge2) : width / HalfRootPi;
            _sections[i] = new(start.MoleFraction, width, edgeM, start.HeightM);
            UpwindM = start.SlumpRatio >= 2 ? x : UpwindM;

            // The midpoint rule.
            var middle = Slopes(flow + start.Flow * stepM / 2, width + start.Width * stepM / 2, hasCore);
            (flow, width, edge2) = (flow + middle.Flow * stepM, width + middle.Width * stepM, edge2 + middle.Edge2 * stepM);
            (x, stepM) = (x + stepM, stepM * Growth);
        }

        UpwindM = Math.Max(UpwindM, sourceM);
    }

    /// <summary>Where it slumps at twice its own speed or more it runs against the wind, so it is mirrored upwind this far.</summary>
    public double UpwindM { get; }

    /// <summary>Where a distance falls among the sections. It is the same for all plumes from one source.</summary>
    public double Position(double distanceM) => Math.Log(1 + Math.Max(0, distanceM - _sourceM) * (Growth - 1) / FirstStepM) / LogGrowth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Section SectionAt(double position)
    {
        var below = Math.Min((int)position, _sections.Length - 2);
        var (near, far, along) = (_sections[below], _sections[below + 1], position - below);
        return new(
            double.Lerp(near.MoleFraction, far.MoleFraction, along),
            double.Lerp(near.HalfWidthM, far.HalfWidthM, along),
            double.Lerp(near.EdgeM, far.EdgeM, along),
            double.Lerp(near.HeightM, far.HeightM, along));
    }

    /// <summary>The mole fraction on the plume's axis, at a height.</summary>
    public double OnAxis(double downwindM, double heightM = 0) =>
        SectionAt(Position(downwindM)) is var section && heightM > 0
            ? section.MoleFraction * Math.Exp(-Math.Pow(heightM / section.HeightM, _shape))
            : section.MoleFraction;

    private (double Flow, double Width, double Edge2, double MoleFraction, double HeightM, double SlumpRatio) Slopes(
        double flow, double width, bool hasCore)
    {
        var (excess, fraction) = _mixture.At(_rateKgS / flow);
        var volumeFlow = flow / (_airDensity * (1 + excess));
        var heightM = 10 * Math.Pow(volumeFlow * _shape / (20 * width * _windMS), 1 / _shape);
        var depthM = _depthFactor * heightM;
        var buoyancy = Air.Gravity * Math.Max(0, excess) * depthM;
        var slumpRatio = 1.15 * Math.Sqrt(buoyancy) / (volumeFlow / (2 * width * depthM));
        var entrainmentMS = Air.Karman * _frictionMS * _shape / (0.88 + 0.099 * Math.Pow(buoyancy / (_frictionMS * _frictionMS), 1.04));
        var passive = 0.9 * width * Math.Pow(_spread * Math.Sqrt(Math.PI / 2) / width, 1 / 0.9);
        var throughTop = 2 * width * _airDensity * entrainmentMS;
        return hasCore
            ? (throughTop, slumpRatio, 8 * width * passive / Math.PI, fraction, heightM, slumpRatio)
            : (throughTop + flow * passive / width, passive, 0, fraction, heightM, slumpRatio);
    }

    /// <summary>A cut across the plume: a flat core with Gaussian edges.</summary>
    /// <param name="MoleFraction">In the core, on the ground.</param>
    /// <param name="HalfWidthM">The half-width of a flat plume that held as much.</param>
    /// <param name="EdgeM">The scale of its edges.</param>
    /// <param name="HeightM">The scale of its fall with height.</param>
    internal readonly record struct Section(double MoleFraction, double HalfWidthM, double EdgeM, double HeightM)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double OnGround(double crosswindM)
        {
            var outsideM = crosswindM - Math.Max(0, HalfWidthM - HalfRootPi * EdgeM);
            return outsideM <= 0 ? MoleFraction
                : outsideM > 5 * EdgeM ? 0
                : MoleFraction * Math.Exp(-outsideM * outsideM / (EdgeM * EdgeM));
        }
    }
}
