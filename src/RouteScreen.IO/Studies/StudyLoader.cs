using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Decisions;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Readers;
using RouteScreen.IO.Readers.Osm;
using RouteScreen.IO.WeatherFiles;
using RouteScreen.IO.Writers;
using RouteScreen.Risk;

namespace RouteScreen.IO;

/// <summary>
/// Reads the files of a definition into a study: every layer in its own coordinates, side by side; then the measuring frame is chosen,
/// and every layer is moved into it. Notices, and the first error, come in the order of the layers whatever the threads do.
/// </summary>
internal sealed class StudyLoader
{
    private readonly StudyDefinition _definition;
    private readonly IProgress<JobProgress>? _progress;
    private readonly CancellationToken _cancel;
    private readonly List<SourceRequest> _requests = [];
    private readonly Dictionary<string, object> _parsed = [];
    private readonly Checksums _checksums = new();
    private readonly RouteSurroundings _surroundings;

    private StudyLoader(StudyDefinition definition, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        _definition = definition;
        _progress = progress;
        _cancel = cancel;
        _surroundings = new RouteSurroundings(ReadRoutePlaces);
    }

    private StudySettings Settings => _definition.Settings;

    public static Study Load(StudyDefinition definition, IProgress<JobProgress>? progress = null, CancellationToken cancel = default) =>
        new(LoadData(definition, progress, cancel));

    public static StudyData LoadData(
        StudyDefinition definition, IProgress<JobProgress>? progress = null, CancellationToken cancel = default) =>
        new StudyLoader(definition, progress, cancel).Load();

    private StudyData Load()
    {
        var outputSystem = OutputSystem.Parse(Settings.Output.Crs);
        _progress?.Report(new JobProgress("Reading layers", 0));
        var osm = _definition.Osm is null ? null : new LayerSpec { File = _definition.Osm };
        var fromOsm = osm is null ? [] : OsmLayers.RolesFor(_definition, Request(null, osm));

        // A pipeline or power line may be drawn in edges of many kilometres, each of which was traced on the ground.
        LayerSpec[] FromOsm(LayerRole role) => osm is null || !fromOsm.Contains(role)
            ? []
            : [osm with { Edges = role == LayerRole.Land ? EdgeReading.Ground : null }];
        var wanted = Enum.GetValues<LayerRole>()
            .SelectMany(role => _definition.LayersOf(role).Concat(FromOsm(role)).Select(spec => Request(role, spec)))
            .ToList();
        var transectFile = Settings.Risk.Transect is { } path ? Request(null, new LayerSpec { File = _definition.PathOf(path) }) : null;
        var weatherFile = Settings.Consequence.WeatherFile is { } hourly
            ? Request(null, new LayerSpec { File = _definition.PathOf(hourly) })
            : null;
        var gridFile = Settings.Input.Ntv2Grid is { } gridPath ? _definition.PathOf(gridPath) : null;
        var (layers, levels, transect, records) = ReadAll(wanted, transectFile);
        var weather = weatherFile is null ? null : WeatherFile.Read(weatherFile, _definition.GivenKeys);
        records.AddRange(weather is null ? [] : [weather.Record]);

        var routes = layers.FindAll(layer => layer.Role == LayerRole.Routes);
        layers.FindAll(layer => routes.Count > 0 && layer.Role != LayerRole.Routes).ForEach(layer => Positions.CheckNear(layer, routes));
        var frame = FrameChooser.Choose(layers, Settings);
        var grid = gridFile is null ? null : ReadGrid(gridFile, records);
        var mapped = layers.Concat(layers.Select(layer => layer.JoinedPoints).OfType<Layer>());
        DatumCheck.Run([.. mapped.Select(DatumOf), .. levels.Select(level => level.Datum)], grid);
        _progress?.Report(new JobProgress("Placing layers", 0));
        OrderedParallel.Map(layers, layer => Place(layer, frame, grid), _cancel);

        if (outputSystem is not null)
        {
            // Files are written last, so a system that cannot be used is refused here, before the job runs.
            OutputSystem.For(outputSystem, frame.System, PlacesOfInterest(routes, frame));
        }

        var earlier = Settings.Classification.Compare is { } compared ? ReadEarlier(_definition.PathOf(compared), records) : null;
        var since = Settings.Compare is { } sinceFile ? _definition.PathOf(sinceFile) : null;
        var decisionsFile = Settings.Decisions is { } decided ? Request(null, new LayerSpec { File = _definition.PathOf(decided) }) : null;
        var decisions = decisionsFile is null ? null : DecisionsFile.Read(decisionsFile, frame.System);
        records.AddRange(decisions is null ? [] : [decisions.Record]);
        var unread = _definition.File is null ? [] : DecisionsFile.Unread(_definition.Folder, decisionsFile?.File.Full);
        var countries = CountryFinder.Of(layers, frame.System, Settings);
        var local = LocalDefaults.Applied(Settings, _definition.GivenKeys, countries.Count > 0 ? countries[0] : null);
        var data = Assemble(layers, routes, local) with
        {
            Earlier = earlier,
            Compared = since is null ? null : ReadEarlier(since, records),
            Countries = countries,
        };
        var systems = layers.Select(layer => layer.System).Concat(levels.Select(level => level.System));
        Notice[] unusedGrid = grid is null || systems.Any(system => CoordinateTransform.Between(system, frame.System, grid).UsesGrid)
            ? []
            : [DatumCheck.Unused(grid)];
        layers.ForEach(layer => layer.Finish());
        _progress?.Report(new JobProgress("Placing layers", 1));
        data = data with
        {
            Settings = local with
            {
                Decisions = decisionsFile?.File.Given,
                Compare = since?.Given,
                Risk = Settings.Risk with { Transect = transectFile?.File.Given },
                Input = Settings.Input with { Ntv2Grid = gridFile?.Given },
                Consequence = weather?.Over(Settings.Consequence) ?? Settings.Consequence,
            },
            GivenKeys = _definition.GivenKeys,
            Frame = frame,
            Transect = transect,
            Elevation = ElevationLayer.Surface(levels, frame, grid),
            Inputs = [.. layers.SelectMany(layer => (InputFile?[])[layer.Record, layer.JoinedTable, layer.JoinedPoints?.Record])
                .OfType<InputFile>().Concat(records).Select(_checksums.Stamp)],
            Notices = [.. _requests.SelectMany(request => request.Notices).Concat(unusedGrid).Concat(unread).Distinct()],
        };
        return decisions is null ? data : Corrections.Apply(data, decisions.Rows);
    }

    private SourceRequest Request(LayerRole? role, LayerSpec spec)
    {
        if (spec.File is null || spec.Join is { File: null })
        {
            var key = $"{StudyDefinition.TableOf(role!.Value)}{(spec.File is null ? "" : ".join")}.file";
            throw new InputException($"{_definition.File?.Given ?? "The study"}: {key} is missing. Name the layer's file.");
        }

        _requests.Add(new SourceRequest(spec.File, spec)
        {
            Role = role,
            Settings = Settings,
            Surroundings = _surroundings,
            Cancel = _cancel,
            Parsed = _parsed,
        });
        return _requests[^1];
    }

    /// <summary>The routes' vertices, the ends of a search and the place of a rupture, in the measuring frame.</summary>
    private List<Coordinate> PlacesOfInterest(List<Layer> placedRoutes, MeasuringFrame frame)
    {
        List<Coordinate> places = [.. placedRoutes.SelectMany(layer => layer.Features).SelectMany(route => route.Shape.Coordinates)];
        var ends = frame.System.IsOnEarth ? FrameChooser.Ends(Settings, withRupture: true) : [];
        foreach (var end in ends)
        {
            var (x, y) = CoordinateTransform.Between(FrameChooser.SystemOfEnds(Settings), frame.System).Apply(end.X, end.Y);
            places.Add(new Coordinate(x, y));
        }

        return places.FindAll(place => place.IsValid);
    }

    private static LayerDatum DatumOf(Layer layer)
    {
        var (x, y) = Positions.Middle(layer);
        return new LayerDatum(layer.Request, layer.System, x, y);
    }

    private List<(CoordinateSystem System, Coordinate Place)> ReadRoutePlaces() =>
    [
        .. from request in _requests
           where request.Role == LayerRole.Routes
           let layer = LayerReader.Read(LayerRole.Routes, request with { Notices = [], Surroundings = null })
           from place in layer.Features.SelectMany(feature => feature.Shape.Coordinates)
           select (layer.System, place),
        .. FrameChooser.Ends(Settings, withRupture: true).Select(end => (FrameChooser.SystemOfEnds(Settings), end)),
    ];

    private (List<Layer> Layers, List<ElevationLayer> Levels, TransectTable? Transect, List<InputFile> Records) ReadAll(
        List<SourceRequest> wanted, SourceRequest? transectFile)
    {
        object? Read(SourceRequest request) => request.Role switch
        {
            null => TransectReader.Read(request),
            LayerRole.Elevation => ElevationLayer.Read(request),
            { } role => LayerReader.Read(role, request),
        };

        List<Func<object?>> steps =
        [
            .. wanted.Append(transectFile).OfType<SourceRequest>().Select(request => (Func<object?>)(() => Read(request))),
            .. _requests.Select(request => request.File).Distinct().Select(file => (Func<object?>)(() => _checksums.Prepare(file))),
        ];
        var done = 0;
        var read = OrderedParallel.Map(steps, step =>
        {
            var result = step();
            _progress?.Report(new JobProgress("Reading layers", (double)Interlocked.Increment(ref done) / steps.Count));
            return result;
        }, _cancel);
        var (levels, transect) = (read.OfType<ElevationLayer>().ToList(), read.OfType<TransectFile>().FirstOrDefault());
        return ([.. read.OfType<Layer>()], levels, transect?.Table,
            [.. levels.Select(level => level.Record).Append(transect?.Record).OfType<InputFile>()]);
    }

    private static Ntv2Grid ReadGrid(InputPath file, List<InputFile> records) => InputFiles.Guard(file, () =>
    {
        records.Add(new InputFile { Role = "ntv2_grid", File = file.Given, Sha256 = "", FullPaths = [file.Full] });
        using var stream = InputFiles.Open(file);
        return Ntv2Grid.Parse(InputFiles.ReadAll(stream, file.Given).ToArray(), file.Given);
    });

    private static JobResult ReadEarlier(InputPath file, List<InputFile> records)
    {
        InputFiles.Check(file);
        records.Add(new InputFile { Role = "compare", File = file.Given, Sha256 = "", FullPaths = [file.Full] });
        return ResultFile.Load(file.Full);
    }

    private Layer Place(Layer layer, MeasuringFrame frame, Ntv2Grid? grid)
    {
        LayerPlacer.Place(layer, CoordinateTransform.Between(layer.System, frame.System, grid), Settings.Screening.Occupancy);
        if (layer.JoinedPoints is { } points)
        {
            LayerPlacer.Place(
                points, CoordinateTransform.Between(points.System, frame.System, grid), Settings.Screening.Occupancy, isJoin: true);
            PointJoin.Apply(layer, points);
            points.Finish();
        }

        return layer;
    }

    private StudyData Assemble(List<Layer> layers, List<Layer> routes, StudySettings local)
    {
        List<Layer> Of(LayerRole role) => layers.FindAll(layer => layer.Role == role);
        return new StudyData
        {
            Routes = RoleData.Routes(routes, Settings, _definition.GivenKeys),
            Existing = RoleData.Routes(Of(LayerRole.Existing), Settings, _definition.GivenKeys),
            Areas = [.. Of(LayerRole.Areas).SelectMany(RoleData.Zones)],
            Census = [.. Of(LayerRole.Census).SelectMany(RoleData.Zones)],
            Dwellings = RoleData.Dwellings(Of(LayerRole.Dwellings)),
            Sites = [.. Of(LayerRole.Sites).SelectMany(RoleData.Sites)],
            Roads = [.. Of(LayerRole.Roads).SelectMany(layer => RoleData.Roads(layer, local.Screening.Roads.Numbers))],
            Coverage = Of(LayerRole.Coverage).SelectMany(layer => layer.Features).Select(feature => feature.Shape).ToList() switch
            {
                [] => null,
                [var only] => only,
                var parts => OverlayNGRobust.Union(parts),
            },
            OtherLayers = layers.Where(layer => layer.Role is > LayerRole.Elevation and not LayerRole.Existing)
                .GroupBy(layer => layer.Role).ToDictionary(
                group => group.Key,
                IReadOnlyList<MapFeature> (group) =>
                    [.. group.SelectMany(layer => layer.Features)
                        .Select(feature => new MapFeature(feature.Name, feature.Shape, feature.Attributes))]),
        };
    }
}
