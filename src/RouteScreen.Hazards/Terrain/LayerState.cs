namespace RouteScreen.Hazards.Terrain;

/// <summary>The cloud in each cell, laid out as <see cref="ActiveCells"/> says. Masses are for each square metre of ground.</summary>
internal sealed class LayerState(ActiveCells cells)
{
    /// <summary>A cell with less than this, in kg/m², is dry: nothing leaves it.</summary>
    public const float DryKgM2 = 0.001f;

    /// <summary>Keeps a division by the mass or depth of an empty cell finite.</summary>
    public const float Tiny = 1e-9f;

    /// <summary>Gas and air together, M.</summary>
    public float[] Mass { get; } = new float[cells.Length];

    /// <summary>The released gas alone, m.</summary>
    public float[] Gas { get; } = new float[cells.Length];

    public float[] MoleFraction { get; } = new float[cells.Length];

    public float[] DepthM { get; } = new float[cells.Length];

    /// <summary>The mass beyond that of the air that it displaces, D.</summary>
    public float[] Excess { get; } = new float[cells.Length];

    /// <summary>The wind over the layer, in units of u*/κ. It sets the drag of the ground too.</summary>
    public float[] Profile { get; } = new float[cells.Length];

    /// <summary>The air that mixes in, in kg/m²/s.</summary>
    public float[] Entrained { get; } = new float[cells.Length];

    /// <summary>The air whose momentum the cloud must share, in kg/m²/s: what mixes in, and what its front pushes aside.</summary>
    public float[] AirMet { get; } = new float[cells.Length];

    /// <summary>What wells up from the source, in kg/m²/s.</summary>
    public float[] Welling { get; } = new float[cells.Length];

    /// <summary>The eddy diffusivity over the wind's speed and the cell's side.</summary>
    public float[] MixingShare { get; } = new float[cells.Length];

    /// <summary>The speed at which the wind's eddies carry a cell's contents into each of its neighbours.</summary>
    public float[] EddyMS { get; } = new float[cells.Length];

    /// <summary>The west face of each cell.</summary>
    public Faces West { get; } = new(cells.Length, 1);

    /// <summary>The south face of each cell.</summary>
    public Faces South { get; } = new(cells.Length, cells.Stride);
}

/// <summary>The faces between each cell and the one before it on an axis. Speeds and fluxes are positive along that axis.</summary>
internal sealed class Faces(int length, int step)
{
    /// <summary>From a cell to the next on the axis.</summary>
    public int Step => step;

    public float[] RiseM { get; } = new float[length];

    public float[] SpeedMS { get; private set; } = new float[length];

    public float[] NextSpeedMS { get; private set; } = new float[length];

    /// <summary>In kg/m/s.</summary>
    public float[] MassFlux { get; } = new float[length];

    public float[] GasFlux { get; } = new float[length];

    /// <summary>The flux of mass as the wind sees it.</summary>
    public float[] SlipFlux { get; } = new float[length];

    public void TakeNextSpeeds() => (SpeedMS, NextSpeedMS) = (NextSpeedMS, SpeedMS);
}
