using Avalonia.Threading;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Maps;

/// <summary>What is on the map: the study, the result, the listed findings, the picked one's close-up, and any basemap.</summary>
internal sealed class MapContents : IDisposable
{
    private readonly Workspace _workspace;
    private readonly Dictionary<string, bool> _switches = [];
    private (Outcome? Outcome, LoadedStudy? Loaded, PreparedStudy? Bare) _of;
    private IReadOnlyList<DrawnLayer> _result = [];
    private CloseUp? _closeUp;
    private (MappedRoute? Route, DrawnLayer[] Layers) _picked = (null, []);
    private (int Generation, string? Frame, bool HasLines) _subject;
    private BasemapLayer? _basemap;

    public MapContents(Workspace workspace)
    {
        _workspace = workspace;
        workspace.Changed += Follow;
        workspace.SelectionChanged += async () => await ShowCloseUpAsync();
    }

    public event Action? Changed;

    public event Action<CloseUp>? CloseUpReady;

    public event Action? MomentChanged;

    /// <summary>A new result is about one spot, such as a cloud, and not about the whole of the routes.</summary>
    public event Action? SubjectMoved;

    /// <summary>
    /// The frame of a film that is shown in place of its summary. It is drawn over the map, which need not be painted again.
    /// </summary>
    public MomentLayer? Moment { get; private set; }

    /// <summary>Rises whenever the map should be framed anew: for another study, another frame, or its first routes.</summary>
    public int Framing { get; private set; }

    /// <summary>The findings that pass the list's filters.</summary>
    public IReadOnlyList<PlacedFinding> Listed { get; private set; } = [];

    public FindingLayer Markers { get; private set; } = new([]);

    public TileSource? Tiles { get; private set; }

    public IReadOnlyList<DrawnLayer> All =>
    [
        .. _workspace.Loaded?.Backdrop ?? _workspace.Outcome?.Backdrop ?? [],
        .. _closeUp?.Over(_result) ?? _result,
        .. _picked.Layers,
        Markers,
    ];

    public IReadOnlyList<DrawnLayer> Visible { get; private set; } = [];

    public Envelope Subject => MapPainter.Subject(_result.Count > 0 ? [.. _result.Where(IsOn)] : All);

    public bool IsOn(DrawnLayer layer) => _switches.GetValueOrDefault(layer.Title, layer.Visible);

    /// <summary>By title, so that a switch outlasts a run.</summary>
    public void Switch(DrawnLayer layer, bool on)
    {
        _switches[layer.Title] = on;
        Compose();
    }

    public void Show(MomentLayer? moment)
    {
        var swapsSummary = (Moment is null) != (moment is null);
        Moment = moment;
        if (swapsSummary)
        {
            Compose();
        }

        MomentChanged?.Invoke();
    }

    public void List(IReadOnlyList<PlacedFinding> findings)
    {
        (Listed, Markers) = (findings, new FindingLayer(findings));
        Compose();
    }

    public void UseTiles(TileSource? tiles)
    {
        Tiles?.Dispose();
        (Tiles, _basemap) = (tiles, null);
        Compose();
    }

    public void Dispose() => Tiles?.Dispose();

    private static ShapeLayer Highlight(MappedRoute route) => new(
        new MapLayer(
            new[] { route }.Tabulate("picked", "Picked route").Column("name", "Name", each => each.Name)
                .Layer(each => each.Line.ToLineString()),
            LayerStyle.Single(new Symbol("Picked route", "#1FB6FF") { Width = 10, Opacity = 0.6 })),
        MapLevel.Areas);

    private void Follow()
    {
        // With no result to draw, the routes are still shown, as plain lines.
        var now = (_workspace.Outcome, _workspace.Loaded, Bare: _workspace.Outcome is { Layers.Count: > 0 } ? null : _workspace.Study);
        if (now != _of)
        {
            var isNew = now.Outcome != _of.Outcome;
            (_of, _closeUp) = (now, null);
            _result = now.Bare is { Data.Routes.Count: > 0 } study
                ? [new ShapeLayer(BaseLayers.Routes(StudyMap.DrawnRoutes(study)))]
                : now.Outcome?.Layers ?? [];
            var subject = (_workspace.Generation, now.Loaded?.Study.Data.Frame.System.Id, now.Loaded?.Study.Data.Routes.Count > 0);
            (Framing, _subject) = (Framing + (subject == _subject ? 0 : 1), subject);
            Compose();
            if (isNew && _result.Any(layer => layer.IsSubject))
            {
                SubjectMoved?.Invoke();
            }
        }
    }

    private async Task ShowCloseUpAsync()
    {
        var finding = _workspace.Finding;
        var closeUp = finding is null || _workspace.Outcome?.Shown.Lacks is not null ? null : await Task.Run(() => CloseUp.Of(finding));
        if (finding == _workspace.Finding)
        {
            _closeUp = closeUp;
            Compose();
            if (closeUp is not null)
            {
                CloseUpReady?.Invoke(closeUp);
            }
        }
    }

    private void Compose()
    {
        var route = _workspace.Outcome?.Routes.Count > 1 ? _workspace.PickedRoute : null;
        if (!ReferenceEquals(route, _picked.Route))
        {
            _picked = (route, route is null ? [] : [Highlight(route)]);
        }

        var frame = _workspace.System;
        if (_basemap?.Frame != frame)
        {
            _basemap = Tiles is { } tiles && frame is { IsOnEarth: true }
                ? new BasemapLayer(tiles, frame, () => Dispatcher.UIThread.Post(Compose),
                    error => Dispatcher.UIThread.Post(() => Blame(tiles, error)))
                : null;
        }

        var replaced = Moment is null ? [] : _workspace.Outcome?.Shown.Film?.Replaces ?? [];
        var drawn = All.Where(layer => layer.HasContent || layer.Level == MapLevel.Markers);
        Visible = [.. new[] { _basemap }.OfType<DrawnLayer>(), .. drawn.Where(layer => IsOn(layer) && !replaced.Contains(layer.Title))];
        Changed?.Invoke();
    }

    private void Blame(TileSource tiles, Exception error)
    {
        if (tiles == Tiles)
        {
            _workspace.Fail(new InputException($"The basemap could not be read: {error.Message} Check its address, or turn it off."));
        }
    }
}
