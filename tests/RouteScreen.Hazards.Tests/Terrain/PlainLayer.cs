using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Terrain;

namespace RouteScreen.Hazards.Tests.Terrain;

/// <summary>
/// The shallow-layer scheme written plainly: one cell at a time, in doubles, over the box round the cloud. It is the oracle for the
/// product's solver, and the baseline of its benchmark.
/// </summary>
internal sealed class PlainLayer
{
    private const double Dry = 0.001;
    private const double G = Air.Gravity;
    private const double Karman = Air.Karman;

    // Empty cells all round, since a face looks two cells each way.
    private const int Border = 3;

    private readonly LayerProblem _problem;
    private readonly DoseRules _rules;
    private readonly int _width;
    private readonly double _dx;
    private readonly double _air;
    private readonly double _friction;
    private readonly double _stability;
    private readonly (int Column, int Row, double Share)[] _source;
    private readonly Cell[] _cells;
    private readonly Axis _x;
    private readonly Axis _y;
    private (int West, int South, int East, int North) _box = (int.MaxValue, int.MaxValue, 0, 0);
    private double _limitS;

    public PlainLayer(LayerProblem problem, DoseRules rules)
    {
        var ground = problem.Ground;
        _problem = problem;
        _rules = rules;
        _dx = ground.CellM;
        _air = problem.Air.Density;
        _friction = problem.Air.FrictionMS;
        _stability = problem.StabilityPerM;
        _limitS = 0.01 * _dx;
        _width = ground.Columns + 2 * Border;
        _cells = new Cell[_width * (ground.Rows + 2 * Border)];
        _x = new Axis(1, problem.Downwind.East, new Face[_cells.Length]);
        _y = new Axis(_width, problem.Downwind.North, new Face[_cells.Length]);
        for (var i = 0; i < ground.HeightsM.Length; i++)
        {
            var (row, column) = Math.DivRem(i, ground.Columns);
            At(column, row).Ground = ground.HeightsM[i];
            At(column, row).MixingLength = problem.MixingLengthM((column + 0.5) * _dx, (row + 0.5) * _dx);
        }

        _source = problem.Source.Cells(_dx);
        Array.ForEach(_source, cell => Include(cell.Column, cell.Row));
    }

    public double TimeS { get; private set; }

    public double GoneKg { get; private set; }

    public ref Cell At(int column, int row) => ref _cells[Index(column, row)];

    public void Step(double untilS)
    {
        var dt = Math.Min(untilS - TimeS, _limitS);
        Sweep((i, _, _) =>
        {
            FindFlux(_x, i);
            FindFlux(_y, i);
        });
        Sweep((i, column, row) => Carry(i, column, row, dt));
        Release(dt);
        TimeS = Math.Min(untilS, TimeS + _limitS);
        Sweep((i, _, _) =>
        {
            Close(i);
            Breathe(ref _cells[i], dt);
        });
        Sweep((i, _, _) =>
        {
            _x.Faces[i].Next = NextSpeed(_x, _y, i, dt);
            _y.Faces[i].Next = NextSpeed(_y, _x, i, dt);
        });

        var fastest = 0.0;
        Sweep((i, _, _) =>
        {
            _x.Faces[i].Speed = _x.Faces[i].Next;
            _y.Faces[i].Speed = _y.Faces[i].Next;
            var flow = Math.Max(Math.Abs(_x.Faces[i].Next), Math.Abs(_x.Faces[i + 1].Next))
                + Math.Max(Math.Abs(_y.Faces[i].Next), Math.Abs(_y.Faces[i + _width].Next));
            fastest = Math.Max(fastest, flow + 0.7 * Math.Sqrt(G * _cells[i].Excess / _air) + 2 * _cells[i].Eddy);
        });
        _limitS = Math.Min(0.45 * _dx / fastest, Math.Min(10, 1.2 * _limitS));
    }

    /// <summary>The generalised minmod reconstruction, with θ = 1.5.</summary>
    private static double OnFace(double behind, double feeding, double ahead)
    {
        var before = feeding - behind;
        var after = ahead - feeding;
        if (before * after <= 0)
        {
            return feeding;
        }

        var slope = Math.Min(1.5 * Math.Min(Math.Abs(before), Math.Abs(after)), Math.Abs(before + after) / 2);
        return feeding + Math.CopySign(slope, before) / 2;
    }

    private int Index(int column, int row) => (row + Border) * _width + column + Border;

    private void Include(int column, int row) => _box =
        (Math.Min(_box.West, column - 1), Math.Min(_box.South, row - 1), Math.Max(_box.East, column + 1), Math.Max(_box.North, row + 1));

    private void Sweep(Action<int, int, int> visit)
    {
        var (west, south, east, north) = _box;
        for (var row = south; row <= north; row++)
        {
            for (var column = west; column <= east; column++)
            {
                visit(Index(column, row), column, row);
            }
        }
    }

    private void FindFlux(Axis axis, int i)
    {
        ref var face = ref axis.Faces[i];
        ref var back = ref _cells[i - axis.Step];
        ref var front = ref _cells[i];
        var isForward = face.Speed > 0 || (face.Speed == 0 && back.Mass < front.Mass);
        var feeding = isForward ? i - axis.Step : i;
        var onward = isForward ? axis.Step : -axis.Step;
        var mass = OnFace(_cells[feeding - onward].Mass, _cells[feeding].Mass, _cells[feeding + onward].Mass);
        var gas = OnFace(_cells[feeding - onward].Gas, _cells[feeding].Gas, _cells[feeding + onward].Gas);
        face.Mass = face.Speed * mass + back.Eddy * back.Mass - front.Eddy * front.Mass;
        face.Gas = face.Speed * gas + back.Eddy * back.Gas - front.Eddy * front.Gas;
        face.Slip = (face.Speed - _friction / Karman * _cells[feeding].Profile * axis.Downwind) * mass;
    }

    private void Carry(int i, int column, int row, double dt)
    {
        ref var cell = ref _cells[i];
        cell.Mass += dt * ((_x.Faces[i].Mass - _x.Faces[i + 1].Mass + _y.Faces[i].Mass - _y.Faces[i + _width].Mass) / _dx + cell.Entrained);
        cell.Gas += dt * (_x.Faces[i].Gas - _x.Faces[i + 1].Gas + _y.Faces[i].Gas - _y.Faces[i + _width].Gas) / _dx;
        if (!_problem.Ground.IsInside(column, row))
        {
            GoneKg += cell.Gas * _dx * _dx;
            cell.Mass = 0;
            cell.Gas = 0;
        }
        else if (cell.Mass >= Dry)
        {
            Include(column, row);
        }
    }

    private void Release(double dt)
    {
        var source = _problem.Source;
        var gas = (source.History.KgBy(TimeS + dt) - source.History.KgBy(TimeS)) / (_dx * _dx);
        foreach (var (column, row, share) in _source)
        {
            ref var cell = ref At(column, row);
            cell.Gas += share * gas;
            cell.Mass += share * gas / source.MassFraction;
            cell.Welling = share * gas / source.MassFraction / dt;
        }
    }

    private void Close(int i)
    {
        ref var cell = ref _cells[i];
        if (cell.Mass <= 0)
        {
            cell = cell with { Fraction = 0, Depth = 0, Excess = 0, Profile = 1, Entrained = 0, AirMet = 0, Eddy = 0 };
            return;
        }

        var settings = _problem.Settings;
        var (excess, fraction) = _problem.Mixture.At(Math.Clamp(cell.Gas / cell.Mass, 0, 1));
        var density = _air * (1 + Math.Max(0, excess));
        var h = cell.Mass / density;
        var z0 = _problem.Air.RoughnessM;
        cell.Fraction = fraction;
        cell.Depth = h;
        cell.Excess = (density - _air) * h;
        cell.Profile = (h < z0 ? 1 : Math.Max(1, (1 + z0 / h) * Math.Log(1 + h / z0) - 1)) + 2.35 * h * _stability;

        var wind = _friction / Karman * cell.Profile;
        var u = (_x.Faces[i].Speed + _x.Faces[i + 1].Speed) / 2;
        var v = (_y.Faces[i].Speed + _y.Faces[i + _width].Speed) / 2;
        var slipU = u - wind * _x.Downwind;
        var slipV = v - wind * _y.Downwind;
        var drag = Karman * Karman / (cell.Profile * cell.Profile);
        var stirring = Math.Max(_friction * _friction, drag * (u * u + v * v))
            + settings.ShearStirring * settings.ShearStirring * (slipU * slipU + slipV * slipV);
        var richardson = G * cell.Excess / _air / stirring;
        var entrainment = settings.Entrainment * Karman * Math.Sqrt(stirring) / (0.88 + 0.099 * richardson + 2.5 * h * _stability);
        var growth = (_x.Faces[i].Slip - _x.Faces[i + 1].Slip + _y.Faces[i].Slip - _y.Faces[i + _width].Slip) / _dx / density;
        cell.Entrained = cell.Mass < Dry ? 0 : _air * entrainment * Math.Min(1, cell.Gas / 0.02);
        cell.AirMet = cell.Entrained + _air * Math.Max(0, growth) / (2 * settings.FrontFroude * settings.FrontFroude);
        cell.Eddy = cell.Mass < Dry ? 0 : cell.MixingLength * wind / _dx;
    }

    private void Breathe(ref Cell cell, double dt)
    {
        var outside = cell.Fraction * Math.Min(1, cell.Depth / _rules.BreathingM);
        cell.Peak = Math.Max(cell.Peak, outside);
        cell.Load += ToxicLoad.Steady(outside, dt);
        cell.House += (outside - cell.House) * (1 - Math.Exp(-_rules.HouseAirChanges / 3600 * dt));
        cell.HouseLoad += ToxicLoad.Steady(cell.House, dt);
        if (cell.HarmArrivalS == 0 && 100 * outside >= _rules.HarmPercent)
        {
            cell.HarmArrivalS = TimeS;
        }
    }

    private double NextSpeed(Axis axis, Axis other, int i, double dt)
    {
        var before = i - axis.Step;
        ref var back = ref _cells[before];
        ref var front = ref _cells[i];
        if (back.Mass < Dry && front.Mass < Dry)
        {
            return 0;
        }

        var faces = axis.Faces;
        var sides = other.Faces;
        var inertia = (back.Mass + front.Mass) / 2 / dt;
        var push = inertia * faces[i].Speed;
        ReadOnlySpan<(double Flux, int From)> inflows =
        [
            (faces[before].Mass + faces[i].Mass, before),
            (-faces[i].Mass - faces[i + axis.Step].Mass, i + axis.Step),
            (sides[before].Mass + sides[i].Mass, i - other.Step),
            (-sides[before + other.Step].Mass - sides[i + other.Step].Mass, i + other.Step),
        ];
        foreach (var (flux, from) in inflows)
        {
            var rate = Math.Max(0, flux) / 2 / _dx;
            inertia += rate;
            push += rate * faces[from].Speed;
        }

        var rise = double.IsNaN(front.Ground - back.Ground) ? 0 : front.Ground - back.Ground;
        var profile = (back.Mass * back.Profile + front.Mass * front.Profile) / (back.Mass + front.Mass);
        var drag = _air * Karman * Karman / (profile * profile);
        var wind = _friction / Karman * profile;
        var airMet = (back.AirMet + front.AirMet) / 2;
        inertia += airMet + (back.Welling + front.Welling) / 2;
        push -= G * (front.Excess * front.Depth - back.Excess * back.Depth + (back.Excess + front.Excess) * rise) / 2 / _dx;
        push += (drag * wind + airMet) * wind * axis.Downwind;

        var across = (sides[before].Speed + sides[i].Speed + sides[before + other.Step].Speed + sides[i + other.Step].Speed) / 4;
        var pushAcross = (inertia + drag * Math.Sqrt(faces[i].Speed * faces[i].Speed + across * across)) * across;
        var speed = 2 * push / (inertia + Math.Sqrt(inertia * inertia + 4 * drag * Math.Sqrt(push * push + pushAcross * pushAcross)));
        return (speed > 0 ? back.Mass : front.Mass) < Dry ? 0 : speed;
    }

    internal struct Cell
    {
        public double Ground, MixingLength, Mass, Gas, Fraction, Depth, Excess, Profile, Entrained, AirMet, Welling, Eddy;
        public double Peak, Load, House, HouseLoad, HarmArrivalS;
    }

    private struct Face
    {
        public double Speed, Next, Mass, Gas, Slip;
    }

    private sealed record Axis(int Step, double Downwind, Face[] Faces);
}
