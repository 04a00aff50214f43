<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr" sourcelanguage="en">
  <context>
    <name>aplomb</name>
    <message>
      <source>Name</source>
      <translation>Nom</translation>
    </message>
    <message>
      <source>Point name</source>
      <translation>Nom du point</translation>
    </message>
    <message>
      <source>East</source>
      <translation>Est</translation>
    </message>
    <message>
      <source>Easting or longitude</source>
      <translation>Est ou longitude</translation>
    </message>
    <message>
      <source>North</source>
      <translation>Nord</translation>
    </message>
    <message>
      <source>Northing or latitude</source>
      <translation>Nord ou latitude</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>Longitude</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>Latitude</translation>
    </message>
    <message>
      <source>GNSS h</source>
      <translation>h GNSS</translation>
    </message>
    <message>
      <source>Ellipsoidal height</source>
      <translation>Hauteur ellipsoïdale</translation>
    </message>
    <message>
      <source>σ of the ellipsoidal height</source>
      <translation>σ de la hauteur ellipsoïdale</translation>
    </message>
    <message>
      <source>Less antenna</source>
      <translation>Antenne à ôter</translation>
    </message>
    <message>
      <source>Antenna height still to take off</source>
      <translation>Hauteur d'antenne restant à retrancher</translation>
    </message>
    <message>
      <source>Altitude</source>
      <translation>Altitude</translation>
    </message>
    <message>
      <source>σ altitude</source>
      <translation>σ altitude</translation>
    </message>
    <message>
      <source>σ of the known altitude</source>
      <translation>σ de l'altitude connue</translation>
    </message>
    <message>
      <source>Approx. altitude</source>
      <translation>Altitude approchée</translation>
    </message>
    <message>
      <source>Approximate altitude, never held</source>
      <translation>Altitude approchée, jamais fixée</translation>
    </message>
    <message>
      <source>Level's start</source>
      <translation>Départ du niveau</translation>
    </message>
    <message>
      <source>Height typed into the level</source>
      <translation>Altitude saisie dans le niveau</translation>
    </message>
    <message>
      <source>Gravity g</source>
      <translation>Pesanteur g</translation>
    </message>
    <message>
      <source>Cover</source>
      <translation>Couverture</translation>
    </message>
    <message>
      <source>Rock or concrete above</source>
      <translation>Roche ou béton au-dessus</translation>
    </message>
    <message>
      <source>Station</source>
      <translation>Station</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>Visée</translation>
    </message>
    <message>
      <source>Use</source>
      <translation>Utiliser</translation>
    </message>
    <message>
      <source>Use (0 leaves the row out, 2 keeps it in)</source>
      <translation>Utiliser (0 écarte la ligne, 2 la garde)</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Date</translation>
    </message>
    <message>
      <source>From</source>
      <translation>De</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Vers</translation>
    </message>
    <message>
      <source>hi</source>
      <translation>hi</translation>
    </message>
    <message>
      <source>Instrument height</source>
      <translation>Hauteur d'instrument</translation>
    </message>
    <message>
      <source>ht</source>
      <translation>hp</translation>
    </message>
    <message>
      <source>Prism height</source>
      <translation>Hauteur de prisme</translation>
    </message>
    <message>
      <source>Slope distance</source>
      <translation>Distance inclinée</translation>
    </message>
    <message>
      <source>Zenith</source>
      <translation>Zénithal</translation>
    </message>
    <message>
      <source>Zenith angle</source>
      <translation>Angle zénithal</translation>
    </message>
    <message>
      <source>Refraction coefficient</source>
      <translation>Coefficient de réfraction</translation>
    </message>
    <message>
      <source>Stations</source>
      <translation>Stations</translation>
    </message>
    <message>
      <source>Marks</source>
      <translation>Repères</translation>
    </message>
    <message>
      <source>Gravity points</source>
      <translation>Points de pesanteur</translation>
    </message>
    <message>
      <source>Points of interest</source>
      <translation>Points d'intérêt</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Points</translation>
    </message>
    <message>
      <source>Held</source>
      <translation>Tenu</translation>
    </message>
    <message>
      <source>What is held: EN, H or ENH</source>
      <translation>Ce qui est tenu : EN, H ou ENH</translation>
    </message>
    <message>
      <source>Reference</source>
      <translation>Référence</translation>
    </message>
    <message>
      <source>1 for a point that should be stable</source>
      <translation>1 pour un point qui devrait être stable</translation>
    </message>
    <message>
      <source>σ plan</source>
      <translation>σ plan</translation>
    </message>
    <message>
      <source>σ of the east and of the north</source>
      <translation>σ de l'est et du nord</translation>
    </message>
    <message>
      <source>σ north</source>
      <translation>σ nord</translation>
    </message>
    <message>
      <source>σ of the north, if it differs</source>
      <translation>σ du nord, s'il diffère</translation>
    </message>
    <message>
      <source>Given ξ</source>
      <translation>ξ donné</translation>
    </message>
    <message>
      <source>Given η</source>
      <translation>η donné</translation>
    </message>
    <message>
      <source>Compared</source>
      <translation>Comparé</translation>
    </message>
    <message>
      <source>0 for a point that is no mark, and is not compared</source>
      <translation>0 pour un point qui n'est pas un repère, et n'est pas comparé</translation>
    </message>
    <message>
      <source>Replaces</source>
      <translation>Remplace</translation>
    </message>
    <message>
      <source>Name of the mark that this one replaces</source>
      <translation>Nom du repère que celui-ci remplace</translation>
    </message>
    <message>
      <source>Rebuilt on</source>
      <translation>Refait le</translation>
    </message>
    <message>
      <source>Date from which this name is that of a new mark</source>
      <translation>Date à partir de laquelle ce nom est celui d'un nouveau repère</translation>
    </message>
    <message>
      <source>Alert</source>
      <translation>Seuil</translation>
    </message>
    <message>
      <source>Threshold on the movement, in mm</source>
      <translation>Seuil sur le déplacement, en mm</translation>
    </message>
    <message>
      <source>Alert in a year</source>
      <translation>Seuil par an</translation>
    </message>
    <message>
      <source>Threshold on the rate, in mm a year</source>
      <translation>Seuil sur la vitesse, en mm par an</translation>
    </message>
    <message>
      <source>Campaigns</source>
      <translation>Campagnes</translation>
    </message>
    <message>
      <source>Survey</source>
      <translation>Lever</translation>
    </message>
    <message>
      <source>Name of the survey</source>
      <translation>Nom du lever</translation>
    </message>
    <message>
      <source>Water</source>
      <translation>Eau</translation>
    </message>
    <message>
      <source>Water level</source>
      <translation>Cote de retenue</translation>
    </message>
    <message>
      <source>Temperature, in °C</source>
      <translation>Température, en °C</translation>
    </message>
    <message>
      <source>Instrument</source>
      <translation>Instrument</translation>
    </message>
    <message>
      <source>Total station and prisms</source>
      <translation>Station totale et prismes</translation>
    </message>
    <message>
      <source>Staff</source>
      <translation>Mire</translation>
    </message>
    <message>
      <source>Levelling staff</source>
      <translation>Mire de nivellement</translation>
    </message>
    <message>
      <source>Line of the crest</source>
      <translation>Ligne de la crête</translation>
    </message>
    <message>
      <source>Sights</source>
      <translation>Visées</translation>
    </message>
    <message>
      <source>σ angle</source>
      <translation>σ angle</translation>
    </message>
    <message>
      <source>σ of the zenith angle</source>
      <translation>σ de l'angle zénithal</translation>
    </message>
    <message>
      <source>σ of the refraction coefficient</source>
      <translation>σ du coefficient de réfraction</translation>
    </message>
    <message>
      <source>Temperature gradient</source>
      <translation>Gradient de température</translation>
    </message>
    <message>
      <source>Sights to correct</source>
      <translation>Visées à corriger</translation>
    </message>
    <message>
      <source>Azimuth</source>
      <translation>Azimut</translation>
    </message>
    <message>
      <source>Geodetic azimuth</source>
      <translation>Azimut géodésique</translation>
    </message>
    <message>
      <source>Planned sights</source>
      <translation>Visées prévues</translation>
    </message>
    <message>
      <source>Sections</source>
      <translation>Sections</translation>
    </message>
    <message>
      <source>Levelled height difference</source>
      <translation>Dénivelée mesurée</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>Longueur</translation>
    </message>
    <message>
      <source>Length of the section</source>
      <translation>Longueur de la section</translation>
    </message>
    <message>
      <source>σ of the height difference</source>
      <translation>σ de la dénivelée</translation>
    </message>
    <message>
      <source>σ per metre</source>
      <translation>σ par mètre</translation>
    </message>
    <message>
      <source>σ to add for each metre of length</source>
      <translation>σ à ajouter par mètre de longueur</translation>
    </message>
    <message>
      <source>GNSS baselines</source>
      <translation>Lignes de base GNSS</translation>
    </message>
    <message>
      <source>Direction</source>
      <translation>Direction</translation>
    </message>
    <message>
      <source>Horizontal circle reading</source>
      <translation>Lecture du cercle horizontal</translation>
    </message>
    <message>
      <source>Round</source>
      <translation>Tour</translation>
    </message>
    <message>
      <source>Round of directions</source>
      <translation>Tour d'horizon</translation>
    </message>
    <message>
      <source>Angle from</source>
      <translation>Angle depuis</translation>
    </message>
    <message>
      <source>Point from which a single angle is turned</source>
      <translation>Point depuis lequel un angle isolé est tourné</translation>
    </message>
    <message>
      <source>Horizontal D</source>
      <translation>D horizontale</translation>
    </message>
    <message>
      <source>Horizontal distance; 0 for a centring</source>
      <translation>Distance horizontale ; 0 pour un centrage</translation>
    </message>
    <message>
      <source>Ellipsoid D</source>
      <translation>D ellipsoïde</translation>
    </message>
    <message>
      <source>Distance on the ellipsoid</source>
      <translation>Distance sur l'ellipsoïde</translation>
    </message>
    <message>
      <source>Astronomical azimuth</source>
      <translation>Azimut astronomique</translation>
    </message>
    <message>
      <source>σ direction</source>
      <translation>σ direction</translation>
    </message>
    <message>
      <source>σ of the direction</source>
      <translation>σ de la direction</translation>
    </message>
    <message>
      <source>σ of the distance</source>
      <translation>σ de la distance</translation>
    </message>
    <message>
      <source>σ azimuth</source>
      <translation>σ azimut</translation>
    </message>
    <message>
      <source>σ of the azimuth</source>
      <translation>σ de l'azimut</translation>
    </message>
    <message>
      <source>σ aim</source>
      <translation>σ cible</translation>
    </message>
    <message>
      <source>σ to add to the angles, as a length at the target</source>
      <translation>σ à ajouter aux angles, en longueur à la cible</translation>
    </message>
    <message>
      <source>Correlation of the first and second values</source>
      <translation>Corrélation de la première et de la deuxième valeur</translation>
    </message>
    <message>
      <source>Correlation of the first and third values</source>
      <translation>Corrélation de la première et de la troisième valeur</translation>
    </message>
    <message>
      <source>Correlation of the second and third values</source>
      <translation>Corrélation de la deuxième et de la troisième valeur</translation>
    </message>
    <message>
      <source>A name stands twice in one of the surveys. Give one row a point or a sight.</source>
      <translation>Un nom figure deux fois dans l'un des levers. Donnez une ligne par point ou par visée.</translation>
    </message>
    <message>
      <source>The two surveys have no result in common. Check that their points have the same names.</source>
      <translation>Les deux levers n'ont aucun résultat en commun. Vérifiez que leurs points portent les mêmes noms.</translation>
    </message>
    <message>
      <source>Only in the earlier survey: {names}.</source>
      <translation>Seulement dans le lever antérieur : {names}.</translation>
    </message>
    <message>
      <source>These are taken as turning points, and are not compared: {names}. Give coordinates to any that is a mark.</source>
      <translation>Ces points sont pris pour des points de passage, et ne sont pas comparés : {names}. Donnez des coordonnées à ceux qui sont des repères.</translation>
    </message>
    <message>
      <source>This takes the benchmarks as stable, and tests each mark by itself, so it can be wrong about what moved. Use the Monitoring tab, or aplomb:monitor, which tests them.</source>
      <translation>Ce calcul suppose les repères de référence stables, et teste chaque repère seul : il peut se tromper sur ce qui a bougé. Utilisez l'onglet Auscultation, ou aplomb:monitor, qui les teste.</translation>
    </message>
    <message>
      <source>A change of height is relative to the benchmarks, which are taken as stable.</source>
      <translation>Un mouvement est relatif aux repères de référence, qui sont supposés stables.</translation>
    </message>
    <message>
      <source>Both surveys are taken to have used the same staff, whose scale then cancels.</source>
      <translation>Les deux levers sont supposés faits avec la même mire, dont l'échelle s'élimine alors.</translation>
    </message>
    <message>
      <source>A layer lacks the parts of its σ, so nothing can cancel, and σ may be too large.</source>
      <translation>Une couche n'a pas le détail de son σ ; rien ne peut donc s'éliminer, et σ est peut-être trop grand.</translation>
    </message>
    <message>
      <source>The two surveys do not rest on the same known heights, so these do not cancel, and a change may be theirs. Give both the same benchmarks, with the same values.</source>
      <translation>Les deux levers ne reposent pas sur les mêmes altitudes connues ; elles ne s'éliminent donc pas, et un écart peut venir d'elles. Donnez aux deux les mêmes repères, avec les mêmes valeurs.</translation>
    </message>
    <message>
      <source>The two corrections Ω differ, so a change may be theirs, and σ is widened.</source>
      <translation>Les deux corrections Ω diffèrent : un écart peut venir d'elles, et σ est élargi.</translation>
    </message>
    <message>
      <source>The errors of the two surveys are taken as independent. The true deflection hardly changes, so a change points to a station that moved, or to refraction. If both use the same GNSS heights, σ is too large.</source>
      <translation>Les erreurs des deux levers sont supposées indépendantes. La vraie déviation ne change guère ; un écart signale donc une station qui a bougé, ou la réfraction. Si les deux emploient les mêmes hauteurs GNSS, σ est trop grand.</translation>
    </message>
    <message>
      <source>The setting {name} is {value}. It must be 0 or more.</source>
      <translation>Le réglage {name} vaut {value}. Il doit être positif ou nul.</translation>
    </message>
    <message>
      <source>The setting {name} is {value}, outside {low:.3g} to {high:.3g}.</source>
      <translation>Le réglage {name} vaut {value}, hors de {low:.3g} à {high:.3g}.</translation>
    </message>
    <message>
      <source>The library takes radians, metres and plain ratios. If you mean {value} {unit}, write {value} * {by}.</source>
      <translation>La bibliothèque attend des radians, des mètres et des rapports. Pour {value} {unit}, écrivez {value} * {by}.</translation>
    </message>
    <message>
      <source>The setting {name} is “{value}”. Give one of: {wanted}.</source>
      <translation>Le réglage {name} vaut « {value} ». Donnez l'une de ces valeurs : {wanted}.</translation>
    </message>
    <message>
      <source>normal</source>
      <translation>normales</translation>
    </message>
    <message>
      <source>Helmert orthometric</source>
      <translation>orthométriques de Helmert</translation>
    </message>
    <message>
      <source>dynamic</source>
      <translation>dynamiques</translation>
    </message>
    <message>
      <source>normal-orthometric</source>
      <translation>orthométriques normales</translation>
    </message>
    <message>
      <source>uncorrected</source>
      <translation>non corrigées</translation>
    </message>
    <message>
      <source>Give either ΔE, ΔN and Δh, or ΔX, ΔY and ΔZ.</source>
      <translation>Donnez soit ΔE, ΔN et Δh, soit ΔX, ΔY et ΔZ.</translation>
    </message>
    <message>
      <source>Give two different points.</source>
      <translation>Donnez deux points différents.</translation>
    </message>
    <message>
      <source>ΔE and ΔN need a projected coordinate system. Choose one, or give ΔX, ΔY and ΔZ.</source>
      <translation>ΔE et ΔN demandent un système de coordonnées projeté. Choisissez-en un, ou donnez ΔX, ΔY et ΔZ.</translation>
    </message>
    <message>
      <source>Neither end of this baseline is a station with coordinates and a height. Add one.</source>
      <translation>Aucune extrémité de cette ligne de base n'est une station connue en position et en hauteur. Ajoutez-en une.</translation>
    </message>
    <message>
      <source>Impossible k = {k:.1f}: the two directions disagree by {gap:.3f} m. Check the prism and instrument heights.</source>
      <translation>k = {k:.1f} est impossible : les deux sens diffèrent de {gap:.3f} m. Vérifiez les hauteurs de prisme et d'instrument.</translation>
    </message>
    <message>
      <source>The slope distance is {gap:+.3f} m from what the coordinates give. Check it, the names and the CRS.</source>
      <translation>La distance inclinée s'écarte de {gap:+.3f} m de celle des coordonnées. Vérifiez-la, ainsi que les noms et le SCR.</translation>
    </message>
    <message>
      <source>θ would be {theta:.0f} cc, or {height:.3f} m of height. Check the prism, instrument and GNSS heights.</source>
      <translation>θ vaudrait {theta:.0f} cc, soit {height:.3f} m en hauteur. Vérifiez les hauteurs de prisme, d'instrument et GNSS.</translation>
    </message>
    <message>
      <source>The angles seem to be in degrees, not gon. Change the angle unit.</source>
      <translation>Les angles semblent en degrés et non en gons. Changez l'unité des angles.</translation>
    </message>
    <message>
      <source>The angles seem to be in gon, not degrees. Change the angle unit.</source>
      <translation>Les angles semblent en gons et non en degrés. Changez l'unité des angles.</translation>
    </message>
    <message>
      <source>The angles seem to be in degrees, as DDD.MMSS. Change the angle unit.</source>
      <translation>Les angles semblent en degrés, au format DDD.MMSS. Changez l'unité des angles.</translation>
    </message>
    <message>
      <source>The angles seem to be decimal degrees. Change the angle unit.</source>
      <translation>Les angles semblent en degrés décimaux. Changez l'unité des angles.</translation>
    </message>
    <message>
      <source>This seems to be an elevation angle. Give the zenith angle.</source>
      <translation>Cela semble être un angle de site. Donnez l'angle zénithal.</translation>
    </message>
    <message>
      <source>The station and the target seem to be swapped.</source>
      <translation>La station et le point visé semblent inversés.</translation>
    </message>
    <message>
      <source>This is not a station with coordinates and a height.</source>
      <translation>Ce n'est pas une station connue en position et en hauteur.</translation>
    </message>
    <message>
      <source>The azimuth is unknown. Give it, or add the target's coordinates to the stations.</source>
      <translation>L'azimut est inconnu. Donnez-le, ou ajoutez les coordonnées du point visé aux stations.</translation>
    </message>
    <message>
      <source>Zero-length sight: its two stations have the same position. Check their coordinates.</source>
      <translation>Visée de longueur nulle : ses deux stations ont la même position. Vérifiez leurs coordonnées.</translation>
    </message>
    <message>
      <source>|Δh| = {rise:.3f} m is not less than the slope distance, {distance:.3f} m. Check it and both heights.</source>
      <translation>|Δh| = {rise:.3f} m n'est pas inférieur à la distance inclinée, {distance:.3f} m. Vérifiez-la, ainsi que les deux hauteurs.</translation>
    </message>
    <message>
      <source>Unknown station “{name}”. Add it to the stations, or correct the name.</source>
      <translation>Station « {name} » inconnue. Ajoutez-la aux stations, ou corrigez le nom.</translation>
    </message>
    <message>
      <source>Station “{name}” has no ellipsoidal height (NULL). Give its GNSS height.</source>
      <translation>La station « {name} » n'a pas de hauteur ellipsoïdale (NULL). Donnez sa hauteur GNSS.</translation>
    </message>
    <message>
      <source>Station “{name}” has no position. Give its coordinates.</source>
      <translation>La station « {name} » n'a pas de position. Donnez ses coordonnées.</translation>
    </message>
    <message>
      <source>{sight} (row {row})</source>
      <translation>{sight} (ligne {row})</translation>
    </message>
    <message>
      <source>Blunder in {sights}. {cause}</source>
      <translation>Faute sur {sights}. {cause}</translation>
    </message>
    <message>
      <source>One-way sights, for which k is assumed: {sights}.</source>
      <translation>Visées non réciproques, pour lesquelles k est supposé : {sights}.</translation>
    </message>
    <message>
      <source>These sights were read in one face, so σ allows for an index error of {index:.0f} cc: {sights}. Read both faces, or say so if each angle is already their mean.</source>
      <translation>Ces visées n'ont été lues que sur un cercle ; σ tient donc compte d'une erreur d'index de {index:.0f} cc : {sights}. Lisez les deux cercles, ou indiquez que chaque angle est déjà leur moyenne.</translation>
    </message>
    <message>
      <source>The distances differ from the coordinates by a scale of {scale:+.0f} ppm or a constant of {constant:+.0f} mm, which tilts steep sights, so σ is widened. Check the atmospheric correction, the prism constant, and that the coordinates are from GNSS.</source>
      <translation>Les distances diffèrent des coordonnées d'une échelle de {scale:+.0f} ppm ou d'une constante de {constant:+.0f} mm, ce qui incline les visées pentues ; σ est donc élargi. Vérifiez la correction atmosphérique, la constante de prisme, et que les coordonnées viennent du GNSS.</translation>
    </message>
    <message>
      <source>The two kinds of pair disagree on {sights}: refraction changed meanwhile.</source>
      <translation>Les deux sortes de paires diffèrent sur {sights} : la réfraction a changé entre-temps.</translation>
    </message>
    <message>
      <source>The two directions of {sights} are not opposite. Check the heights, and that the angles are corrected.</source>
      <translation>Les deux sens de {sights} ne sont pas opposés. Vérifiez les hauteurs, et que les angles sont bien corrigés.</translation>
    </message>
    <message>
      <source>No sight is usable, so there is no deflection.</source>
      <translation>Aucune visée n'est utilisable, il n'y a donc pas de déviation.</translation>
    </message>
    <message>
      <source>the height of {name} ({size:+.0f} mm)</source>
      <translation>la hauteur de {name} ({size:+.0f} mm)</translation>
    </message>
    <message>
      <source>the sight {sight}</source>
      <translation>la visée {sight}</translation>
    </message>
    <message>
      <source>One of these seems wrong, but the data cannot be sure which, so σ is widened: {causes}.</source>
      <translation>L'une de ces mesures semble fausse, sans que les données disent laquelle ; σ est donc élargi : {causes}.</translation>
    </message>
    <message>
      <source>The sights fit worse than their σ allow (variance factor {factor:.1f}), so σ is scaled up. The GNSS heights or the refraction may be poorer than stated, or the deflection may vary faster.</source>
      <translation>Les visées s'accordent moins bien que leurs σ ne le permettent (facteur de variance {factor:.1f}) ; σ est donc agrandi. Les hauteurs GNSS ou la réfraction sont peut-être moins bonnes qu'indiqué, ou la déviation varie plus vite.</translation>
    </message>
    <message>
      <source>A deflection of {size:.0f} cc is rare on such low, even ground. Check the heights and their unit.</source>
      <translation>Une déviation de {size:.0f} cc est rare sur un terrain aussi bas et plat. Vérifiez les hauteurs et leur unité.</translation>
    </message>
    <message>
      <source>the heights of {names}</source>
      <translation>les hauteurs de {names}</translation>
    </message>
    <message>
      <source>the sights {sights}</source>
      <translation>les visées {sights}</translation>
    </message>
    <message>
      <source>Nothing checks {causes}. An error there, of any size, goes unseen into the result.</source>
      <translation>Rien ne contrôle {causes}. Une erreur, quelle que soit sa taille, y passerait inaperçue dans le résultat.</translation>
    </message>
    <message>
      <source>, nor </source>
      <translation>, ni </translation>
    </message>
    <message>
      <source>the height of {name}</source>
      <translation>la hauteur de {name}</translation>
    </message>
    <message>
      <source>The survey is weakly checked at {causes}.</source>
      <translation>Le lever est mal contrôlé pour {causes}.</translation>
    </message>
    <message>
      <source>An error of up to {size:.0f} mm in the height of {name} could go unseen, and move the result by {effect}.</source>
      <translation>Une erreur allant jusqu'à {size:.0f} mm sur la hauteur de {name} pourrait passer inaperçue, et déplacer le résultat de {effect}.</translation>
    </message>
    <message>
      <source>An error of up to {size} in {sight} could go unseen, and move the result by {effect}.</source>
      <translation>Une erreur allant jusqu'à {size} sur {sight} pourrait passer inaperçue, et déplacer le résultat de {effect}.</translation>
    </message>
    <message>
      <source>No sight shows a deflection, which is rare in such relief. Check that the heights are ellipsoidal, not altitudes; a geoid grid would tell.</source>
      <translation>Aucune visée ne montre de déviation, ce qui est rare avec un tel relief. Vérifiez que les hauteurs sont ellipsoïdales et non des altitudes ; une grille de géoïde le dirait.</translation>
    </message>
    <message>
      <source>These baselines contradict their stations' heights; their own Δh is used: {names}.</source>
      <translation>Ces lignes de base contredisent les hauteurs de leurs stations ; leur propre Δh est utilisé : {names}.</translation>
    </message>
    <message>
      <source>The GNSS heights are taken as ellipsoidal, and as good to {sigma:.1f} mm. Long static sessions give 3.5 mm, rapid static 8, and RTK 15. The sights can hardly check this, and σ grows with it.</source>
      <translation>Les hauteurs GNSS sont supposées ellipsoïdales, et justes à {sigma:.1f} mm. Le statique long donne 3,5 mm, le statique rapide 8 et le RTK 15. Les visées ne le contrôlent guère, et σ croît d'autant.</translation>
    </message>
    <message>
      <source>The distances are taken as corrected for the air and the prism. On the steepest sight, 10 ppm is {effect:.1f} cc.</source>
      <translation>Les distances sont supposées corrigées de l'atmosphère et du prisme. Sur la visée la plus pentue, 10 ppm font {effect:.1f} cc.</translation>
    </message>
    <message>
      <source>The deflection is taken to vary between the stations as the field model says, within its σ.</source>
      <translation>La déviation est supposée varier entre les stations comme le dit le modèle de champ, à son σ près.</translation>
    </message>
    <message>
      <source>The deflection is taken to vary between the stations by about {change:.0f} cc in a kilometre.</source>
      <translation>La déviation est supposée varier entre les stations d'environ {change:.0f} cc en un kilomètre.</translation>
    </message>
    <message>
      <source>The two directions differ by {gap:.3f} m in distance. Check both.</source>
      <translation>Les distances des deux sens diffèrent de {gap:.3f} m. Vérifiez-les.</translation>
    </message>
    <message>
      <source>Unknown station. Add it to the stations, or correct the name.</source>
      <translation>Station inconnue. Ajoutez-la aux stations, ou corrigez le nom.</translation>
    </message>
    <message>
      <source>The geoid grid has no value for {sights}.</source>
      <translation>La grille de géoïde n'a pas de valeur pour {sights}.</translation>
    </message>
    <message>
      <source>The heights look like altitudes: the sights show no deflection where the reference has one. Give ellipsoidal heights.</source>
      <translation>Les hauteurs ressemblent à des altitudes : les visées ne montrent aucune déviation là où la référence en a une. Donnez des hauteurs ellipsoïdales.</translation>
    </message>
    <message>
      <source>Measurements that disagree with the reference at 95 %: {odd} of {count}.</source>
      <translation>Mesures en désaccord avec la référence à 95 % : {odd} sur {count}.</translation>
    </message>
    <message>
      <source>Every measurement agrees with the reference at 95 %.</source>
      <translation>Toutes les mesures concordent avec la référence à 95 %.</translation>
    </message>
    <message>
      <source>The short sight that ties this eccentric target is left out.</source>
      <translation>La visée courte qui rattache ce point excentré est écartée.</translation>
    </message>
    <message>
      <source>This sight is too level for Touzé's formula, which is {error:.1f} cc wrong here. Use the exact one.</source>
      <translation>Cette visée est trop horizontale pour la formule de Touzé, fausse ici de {error:.1f} cc. Prenez la formule exacte.</translation>
    </message>
    <message>
      <source>θ is {size:.0f} cc from what the other sights give, or {height:.0f} mm of height. Check the prism, instrument and GNSS heights.</source>
      <translation>θ s'écarte de {size:.0f} cc de ce que donnent les autres visées, soit {height:.0f} mm en hauteur. Vérifiez les hauteurs de prisme, d'instrument et GNSS.</translation>
    </message>
    <message>
      <source>The height of {name} seems {size:+.0f} mm wrong. Check its GNSS, antenna and instrument heights.</source>
      <translation>La hauteur de {name} semble fausse de {size:+.0f} mm. Vérifiez ses hauteurs GNSS, d'antenne et d'instrument.</translation>
    </message>
    <message>
      <source>The covariance of ξ and η is a 2 × 2 array, in square radians.</source>
      <translation>La covariance de ξ et η est un tableau 2 × 2, en radians carrés.</translation>
    </message>
    <message>
      <source>ξ and η are in radians. Multiply cc by CC, and arcseconds by ARCSECOND.</source>
      <translation>ξ et η sont en radians. Multipliez les cc par CC, et les secondes d'arc par ARCSECOND.</translation>
    </message>
    <message>
      <source>θ = {theta} in azimuth {azimuth}</source>
      <translation>θ = {theta} dans l'azimut {azimuth}</translation>
    </message>
    <message>
      <source>There is no station. Give each end of a sight its coordinates and GNSS height.</source>
      <translation>Il n'y a aucune station. Donnez à chaque extrémité d'une visée ses coordonnées et sa hauteur GNSS.</translation>
    </message>
    <message>
      <source>The heights and the distances seem to be in different units: feet and metres. Give metres.</source>
      <translation>Les hauteurs et les distances semblent dans des unités différentes : pieds et mètres. Donnez des mètres.</translation>
    </message>
    <message>
      <source>Pointings left out because an end is not a station: {count}.</source>
      <translation>Pointés écartés parce qu'une extrémité n'est pas une station : {count}.</translation>
    </message>
    <message>
      <source>row {row}</source>
      <translation>ligne {row}</translation>
    </message>
    <message>
      <source>field “{field}”</source>
      <translation>champ « {field} »</translation>
    </message>
    <message>
      <source>{place}: {message}</source>
      <translation>{place} : {message}</translation>
    </message>
    <message>
      <source>… and {count} more.</source>
      <translation>… et {count} de plus.</translation>
    </message>
    <message>
      <source>The geoid grid does not cover the site. Choose the grid of this country.</source>
      <translation>La grille de géoïde ne couvre pas le site. Choisissez la grille de ce pays.</translation>
    </message>
    <message>
      <source>The terrain model holds {value:.0f}, which is no altitude in metres. If it is in feet, multiply it by 0.3048. If that value marks its voids, set it as the raster's no-data value.</source>
      <translation>Le modèle de terrain contient {value:.0f}, qui n'est pas une altitude en mètres. S'il est en pieds, multipliez-le par 0,3048. Si cette valeur marque ses lacunes, déclarez-la comme valeur « sans donnée » du raster.</translation>
    </message>
    <message>
      <source>The terrain model does not cover the site. Check its coordinate system, or choose another.</source>
      <translation>Le modèle de terrain ne couvre pas le site. Vérifiez son système de coordonnées, ou choisissez-en un autre.</translation>
    </message>
    <message>
      <source>The terrain model covers only {area:.0f} km². Give one that reaches 50 km around the site, and this one as the finer local model.</source>
      <translation>Le modèle de terrain ne couvre que {area:.0f} km². Donnez-en un qui s'étend à 50 km autour du site, et celui-ci comme modèle local plus fin.</translation>
    </message>
    <message>
      <source>This point lies outside the terrain model. Check its coordinates, or choose a wider model.</source>
      <translation>Ce point est hors du modèle de terrain. Vérifiez ses coordonnées, ou choisissez un modèle plus étendu.</translation>
    </message>
    <message>
      <source>The world geoid EGM96 is missing, so g may be 30 mGal off as a whole, and σ allows for that. “Get terrain and geoid for this site” fetches it.</source>
      <translation>Le géoïde mondial EGM96 manque : g peut être décalé de 30 mGal en bloc, et σ en tient compte. « Obtenir le terrain et le géoïde du site » le télécharge.</translation>
    </message>
    <message>
      <source>The terrain model shows the bed of a sea, which is taken as dry land. Near the coast g may be more wrong than σ says. Set the negative heights to 0.</source>
      <translation>Le modèle de terrain montre le fond d'une mer, qui est pris pour de la terre ferme. Près de la côte, g peut être plus faux que σ ne le dit. Mettez à 0 les altitudes négatives.</translation>
    </message>
    <message>
      <source>The geoid grid is {gap:.1f} m from the world geoid here, so σ is widened. Check that it is a geoid over the GNSS ellipsoid, in metres.</source>
      <translation>La grille de géoïde est ici à {gap:.1f} m du géoïde mondial : σ est élargi. Vérifiez qu'il s'agit d'un géoïde sur l'ellipsoïde GNSS, en mètres.</translation>
    </message>
    <message>
      <source>The geoid grid shows nothing of this terrain below {length:.0f} km, so σ is widened. Choose a national grid if there is one, and check that the terrain is in metres and in its right place.</source>
      <translation>La grille de géoïde ne montre rien de ce terrain en deçà de {length:.0f} km : σ est élargi. Choisissez une grille nationale s'il en existe une, et vérifiez que le terrain est en mètres et à sa place.</translation>
    </message>
    <message>
      <source>The terrain would fit the geoid grid better if it were moved {east:+.0f} m east and {north:+.0f} m north. Check its coordinate system.</source>
      <translation>Le terrain s'accorderait mieux avec la grille de géoïde s'il était déplacé de {east:+.0f} m vers l'est et de {north:+.0f} m vers le nord. Vérifiez son système de coordonnées.</translation>
    </message>
    <message>
      <source>The geoid grid shows mountains that the terrain model lacks, so σ is widened. Check that the model holds altitudes, not shading or slopes, and check its coordinate system.</source>
      <translation>La grille de géoïde montre des montagnes absentes du modèle de terrain : σ est élargi. Vérifiez que le modèle contient des altitudes, non un ombrage ou des pentes, et vérifiez son système de coordonnées.</translation>
    </message>
    <message>
      <source>The local terrain model lies {gap:+.0f} m from the wide one. Both must hold altitudes in metres, not feet or ellipsoidal heights, in their right coordinate system.</source>
      <translation>Le modèle de terrain local est à {gap:+.0f} m du modèle étendu. Tous deux doivent contenir des altitudes en mètres, non des pieds ou des hauteurs ellipsoïdales, dans leur bon système de coordonnées.</translation>
    </message>
    <message>
      <source>{name} ({gap:+.0f} m)</source>
      <translation>{name} ({gap:+.0f} m)</translation>
    </message>
    <message>
      <source>These points lie well under the terrain and have no cover: {names}. If they are in a gallery, a shaft or a dam, give the thickness above them. They are taken as in the open air, with a wider σ.</source>
      <translation>Ces points sont bien en dessous du terrain et n'ont pas de couverture : {names}. S'ils sont dans une galerie, un puits ou un barrage, donnez l'épaisseur qui les surmonte. Ils sont pris à l'air libre, avec un σ élargi.</translation>
    </message>
    <message>
      <source>The ground at these points is far from the terrain model's, so σ is widened: {names}. Check their altitudes, covers and coordinates. On a dam or a bridge, give a finer local model that shows it.</source>
      <translation>Le sol en ces points est loin de celui du modèle de terrain, et σ est élargi : {names}. Vérifiez leurs altitudes, leurs couvertures et leurs coordonnées. Sur un barrage ou un pont, donnez un modèle local plus fin qui le représente.</translation>
    </message>
    <message>
      <source>The terrain model has a void or ends near {names}, so σ is widened. It should reach 50 km around.</source>
      <translation>Le modèle de terrain a une lacune ou s'arrête près de {names} : σ est élargi. Il devrait s'étendre à 50 km alentour.</translation>
    </message>
    <message>
      <source>The geoid grid is coarse or ends near {names}, so σ is widened.</source>
      <translation>La grille de géoïde est grossière ou s'arrête près de {names} : σ est élargi.</translation>
    </message>
    <message>
      <source>The terrain is about 3.3 times as high as the points, so it seems to be in feet. Multiply it by 0.3048. If the points are under ground, give their cover.</source>
      <translation>Le terrain est environ 3,3 fois plus haut que les points : il semble être en pieds. Multipliez-le par 0,3048. Si les points sont souterrains, donnez leur couverture.</translation>
    </message>
    <message>
      <source>The terrain is about {ground:.0f} m high where the points are at {stated:.0f} m. Check that it holds altitudes in metres, not shading or slopes, and check the points' altitudes and coordinate system.</source>
      <translation>Le terrain est vers {ground:.0f} m là où les points sont à {stated:.0f} m. Vérifiez qu'il contient des altitudes en mètres, non un ombrage ou des pentes, et vérifiez les altitudes et le système de coordonnées des points.</translation>
    </message>
    <message>
      <source>The terrain would fit the points better if it were moved {east:+.0f} m east and {north:+.0f} m north. Check the coordinate systems of both.</source>
      <translation>Le terrain s'accorderait mieux avec les points s'il était déplacé de {east:+.0f} m vers l'est et de {north:+.0f} m vers le nord. Vérifiez leurs systèmes de coordonnées.</translation>
    </message>
    <message>
      <source>No gravity point lies on the terrain within 60 km of the site. Add some, or give none.</source>
      <translation>Aucun point de pesanteur n'est sur le terrain à moins de 60 km du site. Ajoutez-en, ou n'en donnez aucun.</translation>
    </message>
    <message>
      <source>The gravity points lie {offset:+.0f} mGal from the model as a whole. They are followed, and σ allows for it. The old Potsdam datum adds 14 mGal, and ellipsoidal heights in place of altitudes about 10.</source>
      <translation>Les points de pesanteur sont en bloc à {offset:+.0f} mGal du modèle. Ils sont suivis, et σ en tient compte. L'ancien système de Potsdam ajoute 14 mGal, et des hauteurs ellipsoïdales prises pour des altitudes environ 10.</translation>
    </message>
    <message>
      <source>There are {levels} water levels for {count} reservoirs. Give one for each, in their order.</source>
      <translation>Il y a {levels} cotes d'eau pour {count} retenues. Donnez-en une pour chacune, dans leur ordre.</translation>
    </message>
    <message>
      <source>It overlaps “{name}”, so its water would count twice. Remove one.</source>
      <translation>Elle recouvre « {name} » : son eau compterait deux fois. Supprimez-en une.</translation>
    </message>
    <message>
      <source>The terrain model shows a lake at {level:.0f} m near {name}, and its water is taken as rock, so σ is widened. Add it to the site's reservoirs.</source>
      <translation>Le modèle de terrain montre un lac à {level:.0f} m près de {name}, dont l'eau est prise pour de la roche : σ est élargi. Ajoutez-le aux retenues du site.</translation>
    </message>
    <message>
      <source>It lies outside the terrain model. Check its coordinate system, or remove it.</source>
      <translation>Elle est hors du modèle de terrain. Vérifiez son système de coordonnées, ou supprimez-la.</translation>
    </message>
    <message>
      <source>Its outline has no area. Give a polygon, or one point on the water.</source>
      <translation>Son contour n'a pas de surface. Donnez un polygone, ou un point sur l'eau.</translation>
    </message>
    <message>
      <source>Its deepest point cannot be at {bottom:.0f} m, for a shore at {shore:.0f} m. Give an altitude.</source>
      <translation>Son point le plus bas ne peut être à {bottom:.0f} m, pour une rive à {shore:.0f} m. Donnez une altitude.</translation>
    </message>
    <message>
      <source>Reservoir “{name}”</source>
      <translation>Retenue « {name} »</translation>
    </message>
    <message>
      <source>Give its outline as rings of longitudes and latitudes, in degrees.</source>
      <translation>Donnez son contour en anneaux de longitudes et de latitudes, en degrés.</translation>
    </message>
    <message>
      <source>The terrain model shows no level water at this point. Give the outline from a layer.</source>
      <translation>Le modèle de terrain ne montre pas de plan d'eau en ce point. Donnez le contour à partir d'une couche.</translation>
    </message>
    <message>
      <source>A water level of {level:.1f} m cannot be its own, for a bed at {lowest:.0f} m and a shore at {shore:.0f} m. Give the water's altitude, not its depth or a reading of the gauge.</source>
      <translation>Une cote d'eau de {level:.1f} m ne peut être la sienne, pour un fond à {lowest:.0f} m et une rive à {shore:.0f} m. Donnez l'altitude de l'eau, non sa profondeur ni une lecture d'échelle.</translation>
    </message>
    <message>
      <source>No point has coordinates, so the site is unknown. Give those of one.</source>
      <translation>Aucun point n'a de coordonnées : le site est inconnu. Donnez celles d'un point.</translation>
    </message>
    <message>
      <source>This point is over 600 km from the middle of the site. Check it, or compute each region apart.</source>
      <translation>Ce point est à plus de 600 km du milieu du site. Vérifiez-le, ou calculez chaque région à part.</translation>
    </message>
    <message>
      <source>The world geoid does not cover the whole Earth. Choose a grid such as EGM96.</source>
      <translation>Le géoïde mondial ne couvre pas toute la Terre. Choisissez une grille telle qu'EGM96.</translation>
    </message>
    <message>
      <source>blunder</source>
      <translation>faute</translation>
    </message>
    <message>
      <source>Gross error: left out of the solution.</source>
      <translation>Faute : écartée de la solution.</translation>
    </message>
    <message>
      <source>pointing dropped</source>
      <translation>pointé écarté</translation>
    </message>
    <message>
      <source>An outlying pointing was left out of this sight's mean.</source>
      <translation>Un pointé aberrant a été écarté de la moyenne de cette visée.</translation>
    </message>
    <message>
      <source>suspect</source>
      <translation>douteux</translation>
    </message>
    <message>
      <source>One of these is at fault, but the data cannot tell which.</source>
      <translation>L'un d'eux est en cause, mais les données ne disent pas lequel.</translation>
    </message>
    <message>
      <source>unchecked</source>
      <translation>non contrôlé</translation>
    </message>
    <message>
      <source>Nothing checks it: a gross error here would go unseen.</source>
      <translation>Rien ne le contrôle : une faute y passerait inaperçue.</translation>
    </message>
    <message>
      <source>one face</source>
      <translation>un seul cercle</translation>
    </message>
    <message>
      <source>Read in one face: the index error is unknown, and σ allows for it.</source>
      <translation>Lue sur un seul cercle : l'erreur d'index est inconnue, et σ en tient compte.</translation>
    </message>
    <message>
      <source>left out</source>
      <translation>écartée</translation>
    </message>
    <message>
      <source>Left out by the user.</source>
      <translation>Écartée par l'utilisateur.</translation>
    </message>
    <message>
      <source>kept</source>
      <translation>conservé</translation>
    </message>
    <message>
      <source>Kept by the user, whatever the tests say.</source>
      <translation>Gardée par l'utilisateur, quoi qu'en disent les tests.</translation>
    </message>
    <message>
      <source>one way</source>
      <translation>sens unique</translation>
    </message>
    <message>
      <source>No reciprocal sight: k is assumed, and σ allows for it.</source>
      <translation>Pas de visée réciproque : k est supposé, et σ en tient compte.</translation>
    </message>
    <message>
      <source>eccentric</source>
      <translation>excentré</translation>
    </message>
    <message>
      <source>Sight to an eccentric target, reduced to its station.</source>
      <translation>Visée sur un point excentré, ramenée à sa station.</translation>
    </message>
    <message>
      <source>tie</source>
      <translation>rattachement</translation>
    </message>
    <message>
      <source>Short sight that ties an eccentric target. It gives no deflection.</source>
      <translation>Visée courte qui rattache un point excentré. Elle ne donne pas de déviation.</translation>
    </message>
    <message>
      <source>borrowed distance</source>
      <translation>distance empruntée</translation>
    </message>
    <message>
      <source>No distance in this direction: the opposite one's is used.</source>
      <translation>Pas de distance dans ce sens : celle du sens opposé est utilisée.</translation>
    </message>
    <message>
      <source>no distance</source>
      <translation>sans distance</translation>
    </message>
    <message>
      <source>An angle with no distance on its line: left out.</source>
      <translation>Un angle sans distance sur sa ligne : écarté.</translation>
    </message>
    <message>
      <source>not a geoid</source>
      <translation>pas un géoïde</translation>
    </message>
    <message>
      <source>The grid is far from the world geoid: it may be no geoid over the GNSS ellipsoid.</source>
      <translation>La grille est loin du géoïde mondial : ce n'est peut-être pas un géoïde sur l'ellipsoïde GNSS.</translation>
    </message>
    <message>
      <source>collinear</source>
      <translation>visées alignées</translation>
    </message>
    <message>
      <source>The sights are collinear and determine one component only.</source>
      <translation>Les visées sont alignées et ne déterminent qu'une composante.</translation>
    </message>
    <message>
      <source>undetermined</source>
      <translation>indéterminé</translation>
    </message>
    <message>
      <source>The deflection is not known in this azimuth.</source>
      <translation>La déviation n'est pas connue dans cet azimut.</translation>
    </message>
    <message>
      <source>poor fit</source>
      <translation>mauvais ajustement</translation>
    </message>
    <message>
      <source>The global test failed: σ is scaled up by the variance factor.</source>
      <translation>Le test global a échoué : σ est majoré selon le facteur de variance.</translation>
    </message>
    <message>
      <source>disagrees</source>
      <translation>en désaccord</translation>
    </message>
    <message>
      <source>Differs from its reference by more than the 95 % interval.</source>
      <translation>S'écarte de sa référence de plus que l'intervalle à 95 %.</translation>
    </message>
    <message>
      <source>off the grid</source>
      <translation>hors grille</translation>
    </message>
    <message>
      <source>Outside the grid, or on a cell without data.</source>
      <translation>Hors de la grille, ou sur une maille sans valeur.</translation>
    </message>
    <message>
      <source>extrapolated in plan</source>
      <translation>extrapolé en plan</translation>
    </message>
    <message>
      <source>Outside the area that the gravity points surround.</source>
      <translation>Hors de la zone qu'entourent les points de pesanteur.</translation>
    </message>
    <message>
      <source>extrapolated in height</source>
      <translation>extrapolé en altitude</translation>
    </message>
    <message>
      <source>Above or below all the gravity points used.</source>
      <translation>Au-dessus ou au-dessous de tous les points de pesanteur utilisés.</translation>
    </message>
    <message>
      <source>no gravity</source>
      <translation>sans pesanteur</translation>
    </message>
    <message>
      <source>No source of gravity: normal gravity stands in, and σ allows for real anomalies.</source>
      <translation>Aucune source de pesanteur : la pesanteur normale en tient lieu, et σ couvre les anomalies réelles.</translation>
    </message>
    <message>
      <source>implausible</source>
      <translation>invraisemblable</translation>
    </message>
    <message>
      <source>The Earth has no such g there: σ is widened.</source>
      <translation>La Terre n'a pas un tel g à cet endroit : σ est élargi.</translation>
    </message>
    <message>
      <source>covered</source>
      <translation>sous couverture</translation>
    </message>
    <message>
      <source>Under rock or concrete.</source>
      <translation>Sous la roche ou le béton.</translation>
    </message>
    <message>
      <source>below ground</source>
      <translation>sous le sol</translation>
    </message>
    <message>
      <source>Well under the terrain, yet with no cover: taken as in the open air, with a wider σ.</source>
      <translation>Bien en dessous du terrain, mais sans couverture : pris à l'air libre, avec un σ élargi.</translation>
    </message>
    <message>
      <source>off the terrain</source>
      <translation>loin du terrain</translation>
    </message>
    <message>
      <source>Far from the terrain model's surface: σ is widened.</source>
      <translation>Loin de la surface du modèle de terrain : σ est élargi.</translation>
    </message>
    <message>
      <source>terrain gap</source>
      <translation>lacune du terrain</translation>
    </message>
    <message>
      <source>The terrain model has a void or ends nearby: σ is widened.</source>
      <translation>Le modèle de terrain a une lacune ou s'arrête à proximité : σ est élargi.</translation>
    </message>
    <message>
      <source>rough ground</source>
      <translation>relief marqué</translation>
    </message>
    <message>
      <source>In such relief, a grid's slope is a poor deflection: σ is widened.</source>
      <translation>Dans un tel relief, la pente d'une grille donne mal la déviation : σ est élargi.</translation>
    </message>
    <message>
      <source>lake</source>
      <translation>lac</translation>
    </message>
    <message>
      <source>Near a lake that is taken as rock: σ is widened.</source>
      <translation>Près d'un lac pris pour de la roche : σ est élargi.</translation>
    </message>
    <message>
      <source>weak grid</source>
      <translation>grille faible</translation>
    </message>
    <message>
      <source>The geoid grid is coarse, or ends nearby: σ is widened.</source>
      <translation>La grille de géoïde est grossière, ou s'arrête à proximité : σ est élargi.</translation>
    </message>
    <message>
      <source>along the ground</source>
      <translation>le long du sol</translation>
    </message>
    <message>
      <source>Ω allows for the ground along the straight line between the two marks.</source>
      <translation>Ω tient compte du sol le long de la ligne droite entre les deux repères.</translation>
    </message>
    <message>
      <source>known</source>
      <translation>connu</translation>
    </message>
    <message>
      <source>Known, and held fixed.</source>
      <translation>Connu, et tenu fixe.</translation>
    </message>
    <message>
      <source>weighted</source>
      <translation>pondéré</translation>
    </message>
    <message>
      <source>Known, and weighted by its σ.</source>
      <translation>Connu, et pondéré par son σ.</translation>
    </message>
    <message>
      <source>free</source>
      <translation>libre</translation>
    </message>
    <message>
      <source>Not fixed by known points: adjusted as a free network.</source>
      <translation>Non fixé par des points connus : compensé en réseau libre.</translation>
    </message>
    <message>
      <source>double run</source>
      <translation>aller-retour</translation>
    </message>
    <message>
      <source>A line run both ways: its tolerance is for the one-way length.</source>
      <translation>Un aller-retour : sa tolérance vaut pour la longueur de l'aller.</translation>
    </message>
    <message>
      <source>measured g</source>
      <translation>g mesuré</translation>
    </message>
    <message>
      <source>Gravity was measured at this mark.</source>
      <translation>La pesanteur a été mesurée sur ce repère.</translation>
    </message>
    <message>
      <source>placed</source>
      <translation>placé</translation>
    </message>
    <message>
      <source>No coordinates: placed along its run.</source>
      <translation>Sans coordonnées : placé le long de son cheminement.</translation>
    </message>
    <message>
      <source>no datum</source>
      <translation>non rattaché</translation>
    </message>
    <message>
      <source>Not connected to any known point.</source>
      <translation>Relié à aucun point connu.</translation>
    </message>
    <message>
      <source>over tolerance</source>
      <translation>hors tolérance</translation>
    </message>
    <message>
      <source>The corrected misclosure exceeds the tolerance.</source>
      <translation>La fermeture corrigée dépasse la tolérance.</translation>
    </message>
    <message>
      <source>not used</source>
      <translation>inutilisée</translation>
    </message>
    <message>
      <source>Not among the points used.</source>
      <translation>Ne fait pas partie des points utilisés.</translation>
    </message>
    <message>
      <source>moved</source>
      <translation>a bougé</translation>
    </message>
    <message>
      <source>It changed by more than the errors of the surveys explain.</source>
      <translation>L'écart dépasse ce qu'expliquent les erreurs des levers.</translation>
    </message>
    <message>
      <source>stable</source>
      <translation>stable</translation>
    </message>
    <message>
      <source>It is one of the points that the movements are referred to.</source>
      <translation>C'est l'un des points auxquels les déplacements sont rapportés.</translation>
    </message>
    <message>
      <source>alert</source>
      <translation>hors seuil</translation>
    </message>
    <message>
      <source>It is beyond its threshold. The table of alerts says if that is significant.</source>
      <translation>Il dépasse son seuil. Le tableau des dépassements dit si c'est significatif.</translation>
    </message>
    <message>
      <source>replaced</source>
      <translation>remplacé</translation>
    </message>
    <message>
      <source>A new mark, which goes on from the old one's last movement. Any between the two is missed.</source>
      <translation>Nouveau repère, qui repart du dernier déplacement de l'ancien. Tout déplacement entre les deux est ignoré.</translation>
    </message>
    <message>
      <source>uneven</source>
      <translation>irrégulier</translation>
    </message>
    <message>
      <source>It does not move at a steady rate, and σ is scaled up by its scatter.</source>
      <translation>Sa vitesse n'est pas constante, et σ est majoré d'après sa dispersion.</translation>
    </message>
    <message>
      <source>outdated</source>
      <translation>périmé</translation>
    </message>
    <message>
      <source>From the last computation that worked. The inputs may have changed.</source>
      <translation>Issu du dernier calcul réussi. Les données ont pu changer.</translation>
    </message>
    <message>
      <source>in plan only</source>
      <translation>en plan seulement</translation>
    </message>
    <message>
      <source>No observation gives it a height.</source>
      <translation>Aucune observation ne lui donne de hauteur.</translation>
    </message>
    <message>
      <source>in height only</source>
      <translation>en hauteur seulement</translation>
    </message>
    <message>
      <source>No observation gives it an east and a north.</source>
      <translation>Aucune observation ne lui donne d'est ni de nord.</translation>
    </message>
    <message>
      <source>not placed</source>
      <translation>non placé</translation>
    </message>
    <message>
      <source>Its observations do not fix it, so they are left out.</source>
      <translation>Ses observations ne le fixent pas, et sont donc écartées.</translation>
    </message>
    <message>
      <source>planned</source>
      <translation>prévu</translation>
    </message>
    <message>
      <source>Not measured yet: σ is that which it would give.</source>
      <translation>Pas encore mesuré : σ est celui que la mesure donnerait.</translation>
    </message>
    <message>
      <source>one survey only</source>
      <translation>un seul lever</translation>
    </message>
    <message>
      <source>In one of the two surveys only.</source>
      <translation>Dans un seul des deux levers.</translation>
    </message>
    <message>
      <source>The grid gives {value:.1f} m, and no geoid is that far from the ellipsoid. Choose a geoid grid in metres, not a terrain model.</source>
      <translation>La grille donne {value:.1f} m, et aucun géoïde n'est si loin de l'ellipsoïde. Choisissez une grille de géoïde en mètres, pas un modèle de terrain.</translation>
    </message>
    <message>
      <source>The geoid grid is {gap:.1f} m from the world geoid here. Check that it is a geoid over the GNSS ellipsoid, in metres.</source>
      <translation>La grille est ici à {gap:.1f} m du géoïde mondial. Vérifiez que c'est un géoïde sur l'ellipsoïde GNSS, en mètres.</translation>
    </message>
    <message>
      <source>Around {names}, the deflection at the ground departs from the slope of a grid alone, so σ is widened. Add a terrain model.</source>
      <translation>Autour de {names}, la déviation au sol s'écarte de la pente d'une grille seule : σ est élargi. Ajoutez un modèle de terrain.</translation>
    </message>
    <message>
      <source>g and its σ are in m/s², and g′ and its σ in s⁻². Multiply mGal and mGal/m by MGAL.</source>
      <translation>g et son σ sont en m/s², g′ et son σ en s⁻². Multipliez les mGal et les mGal/m par MGAL.</translation>
    </message>
    <message>
      <source>Gravity points left out as gross errors: {names}.</source>
      <translation>Points de pesanteur écartés comme fautifs : {names}.</translation>
    </message>
    <message>
      <source>Gravity points that fit their neighbours badly, and weigh less: {names}.</source>
      <translation>Points de pesanteur qui s'accordent mal avec leurs voisins, et pèsent moins : {names}.</translation>
    </message>
    <message>
      <source>Points without g, ignored: {count}.</source>
      <translation>Points sans g, ignorés : {count}.</translation>
    </message>
    <message>
      <source>The gravity points are all at one height: g′ is that of a Bouguer plate, not a fitted value.</source>
      <translation>Les points de pesanteur sont tous à la même altitude : g′ est celui d'un plateau de Bouguer, et non une valeur ajustée.</translation>
    </message>
    <message>
      <source>These gravity points look like gross errors, and the regression keeps them: {names}.</source>
      <translation>Ces points de pesanteur semblent fautifs, et la régression les garde : {names}.</translation>
    </message>
    <message>
      <source>This point has no altitude. Give it one.</source>
      <translation>Ce point n'a pas d'altitude. Donnez-lui-en une.</translation>
    </message>
    <message>
      <source>Too few gravity points: {count} with a value of g, and at least {least} distinct ones are needed. Add some.</source>
      <translation>Trop peu de points de pesanteur : {count} avec une valeur de g, et il en faut au moins {least} distincts. Ajoutez-en.</translation>
    </message>
    <message>
      <source>Gravity is extrapolated in plan at {names}. Add points on the open side.</source>
      <translation>La pesanteur est extrapolée en plan en {names}. Ajoutez des points du côté qui en manque.</translation>
    </message>
    <message>
      <source>Gravity is extrapolated in height at {names}. Add points above or below.</source>
      <translation>La pesanteur est extrapolée en altitude en {names}. Ajoutez des points plus hauts ou plus bas.</translation>
    </message>
    <message>
      <source>The grid has no value at {names}.</source>
      <translation>La grille n'a pas de valeur en {names}.</translation>
    </message>
    <message>
      <source>The Earth has no such g at {names}, so σ is widened. Give the g of this very place, not a conventional one, and check that altitudes are in metres and in their right coordinate system.</source>
      <translation>La Terre n'a pas un tel g à {names} ; σ est donc élargi. Donnez le g de ce lieu même, et non une valeur conventionnelle, et vérifiez que les altitudes sont en mètres et dans le bon système de coordonnées.</translation>
    </message>
    <message>
      <source>There is no source of gravity, so normal gravity stands in, and σ is as wide as real anomalies. Get the terrain and the geoid for this site, or give gravity points.</source>
      <translation>Il n'y a aucune source de pesanteur : la pesanteur normale en tient lieu, et σ est aussi large que les anomalies réelles. Obtenez le terrain et le géoïde du site, ou donnez des points de pesanteur.</translation>
    </message>
    <message>
      <source>The gravity points are all at one height, so the regression has no slope. Add points at other altitudes, or use collocation.</source>
      <translation>Les points de pesanteur sont tous à la même altitude : la régression n'a pas de pente. Ajoutez des points à d'autres altitudes, ou prenez la collocation.</translation>
    </message>
    <message>
      <source>en</source>
      <translation>fr</translation>
    </message>
    <message>
      <source>These coordinates are incomplete, or outside their coordinate system. Check both.</source>
      <translation>Ces coordonnées sont incomplètes, ou hors de leur système de coordonnées. Vérifiez les deux.</translation>
    </message>
    <message>
      <source>A temperature gradient gives no k without the state of the air. Give that, or give k.</source>
      <translation>Un gradient de température ne donne pas k sans l'état de l'air. Donnez celui-ci, ou k.</translation>
    </message>
    <message>
      <source>These names of points seem to be staff readings. Import the level book, which makes sections.</source>
      <translation>Ces noms de points semblent être des lectures sur mire. Importez le carnet de nivellement, qui en fait des sections.</translation>
    </message>
    <message>
      <source>These points lie far from where their coordinate system is used, and would lie there if their east and north were swapped. Put them right: the survey is mirrored.</source>
      <translation>Ces points sont loin de la zone de leur système de coordonnées, et y seraient si l'est et le nord étaient intervertis. Corrigez-les : le lever est en miroir.</translation>
    </message>
    <message>
      <source>These points lie far from where their coordinate system is used: {names}. Check it, and their units.</source>
      <translation>Ces points sont loin de la zone de leur système de coordonnées : {names}. Vérifiez ce système, et leurs unités.</translation>
    </message>
    <message>
      <source>The directions turn the other way from these coordinates, so the survey is mirrored. Check that their east and north are not swapped, and that the directions run clockwise.</source>
      <translation>Les directions tournent à l'inverse de ces coordonnées : le lever est en miroir. Vérifiez que l'est et le nord ne sont pas intervertis, et que les directions tournent dans le sens horaire.</translation>
    </message>
    <message>
      <source>These points are {ratio:.4g} times as far apart as the sights measure, so the two are in different units. Check the coordinate system, and give the distances their unit.</source>
      <translation>Ces points sont {ratio:.4g} fois plus éloignés que ne le mesurent les visées : les unités diffèrent. Vérifiez le système de coordonnées, et donnez leur unité aux distances.</translation>
    </message>
    <message>
      <source>Write 1 or 0, or leave this empty.</source>
      <translation>Écrivez 1 ou 0, ou laissez vide.</translation>
    </message>
    <message>
      <source>A threshold has no sign. Give its size.</source>
      <translation>Un seuil n'a pas de signe. Donnez sa grandeur.</translation>
    </message>
    <message>
      <source>There is no coordinate system (CRS). Set the one that the points are in.</source>
      <translation>Il n'y a pas de système de coordonnées (SCR). Indiquez celui des points.</translation>
    </message>
    <message>
      <source>Another table holds this point at another value. Keep one of them.</source>
      <translation>Un autre tableau tient ce point à une autre valeur. N'en gardez qu'une.</translation>
    </message>
    <message>
      <source>A quotation mark is not closed, or a cell is too long.</source>
      <translation>Un guillemet n'est pas refermé, ou une cellule est trop longue.</translation>
    </message>
    <message>
      <source>These cells give the quality of GNSS positions, which a paste would lose. Import their file.</source>
      <translation>Ces cellules donnent la qualité de positions GNSS, qu'un collage perdrait. Importez leur fichier.</translation>
    </message>
    <message>
      <source>The pasted cells go past the last column. Start further left, or paste their header too.</source>
      <translation>Les cellules collées dépassent la dernière colonne. Commencez plus à gauche, ou collez aussi leur en-tête.</translation>
    </message>
    <message>
      <source>GNSS solution, such as fixed or float</source>
      <translation>Solution GNSS, fixée ou flottante par exemple</translation>
    </message>
    <message>
      <source>Receiver's σ of the height</source>
      <translation>σ de la hauteur selon le récepteur</translation>
    </message>
    <message>
      <source>Receiver's σ in plan</source>
      <translation>σ en plan selon le récepteur</translation>
    </message>
    <message>
      <source>Receiver's σ of the east</source>
      <translation>σ de l'est selon le récepteur</translation>
    </message>
    <message>
      <source>Receiver's σ of the north</source>
      <translation>σ du nord selon le récepteur</translation>
    </message>
    <message>
      <source>These GNSS positions are not fixed, so they may be off by decimetres or metres, and are left out: {names}. Measure them again.</source>
      <translation>Ces positions GNSS ne sont pas fixées : elles peuvent être fausses de décimètres ou de mètres, et sont écartées : {names}. Mesurez-les de nouveau.</translation>
    </message>
    <message>
      <source>These GNSS solutions are not understood, and their points are kept: {names}. Check that they are fixed.</source>
      <translation>Ces solutions GNSS ne sont pas comprises, et leurs points sont gardés : {names}. Vérifiez qu'elles sont fixées.</translation>
    </message>
    <message>
      <source>The coordinates are in feet, but heights and lengths that state no unit are taken in metres. Write the unit in each field's name or cell, as in height_ft, dn_usft or height_m.</source>
      <translation>Les coordonnées sont en pieds, mais les altitudes et longueurs sans unité sont prises en mètres. Écrivez l'unité dans le nom de chaque champ ou dans la cellule, comme height_ft, dn_usft ou height_m.</translation>
    </message>
    <message>
      <source>The name is missing. Give it.</source>
      <translation>Le nom manque. Donnez-le.</translation>
    </message>
    <message>
      <source>“O” is east in German, and west in French, Italian and Spanish. Write E or W.</source>
      <translation>« O » est l'est en allemand, et l'ouest en français, en italien et en espagnol. Écrivez E ou W.</translation>
    </message>
    <message>
      <source>“{text}” is in the wrong column: latitude and longitude are swapped.</source>
      <translation>« {text} » est dans la mauvaise colonne : latitude et longitude sont interverties.</translation>
    </message>
    <message>
      <source>“{text}” is not 0 (leave out), 1 (use) or 2 (keep in).</source>
      <translation>« {text} » n'est ni 0 (écarter), ni 1 (utiliser), ni 2 (garder).</translation>
    </message>
    <message>
      <source>“{text}” is not a number. Correct it.</source>
      <translation>« {text} » n'est pas un nombre. Corrigez-le.</translation>
    </message>
    <message>
      <source>“{unit}” is not a unit of this column. Correct it.</source>
      <translation>« {unit} » n'est pas une unité de cette colonne. Corrigez-la.</translation>
    </message>
    <message>
      <source>No unit explains g = {value}. Give absolute gravity, as 9.80 m/s² or 980 000 mGal.</source>
      <translation>Aucune unité n'explique g = {value}. Donnez la pesanteur absolue, comme 9,80 m/s² ou 980 000 mGal.</translation>
    </message>
    <message>
      <source>{value} is not DDD.MMSS: minutes and seconds stop at 59. Check the unit.</source>
      <translation>{value} n'est pas au format DDD.MMSS : minutes et secondes s'arrêtent à 59. Vérifiez l'unité.</translation>
    </message>
    <message>
      <source>There are observations of several dates: {dates}. Choose one, unless they make one survey.</source>
      <translation>Il y a des observations de plusieurs dates : {dates}. Choisissez-en une, sauf si elles forment un seul lever.</translation>
    </message>
    <message>
      <source>This cell is empty, so the row is left out for now.</source>
      <translation>Cette cellule est vide ; la ligne est donc écartée pour l'instant.</translation>
    </message>
    <message>
      <source>These days make one campaign, since they measure other lines: {dates}.</source>
      <translation>Ces jours forment une seule campagne, car ils mesurent d'autres lignes : {dates}.</translation>
    </message>
    <message>
      <source>No observation is dated {dates}. Check these dates.</source>
      <translation>Aucune observation n'est datée de {dates}. Vérifiez ces dates.</translation>
    </message>
    <message>
      <source>No site has this temperature. Give it in °C.</source>
      <translation>Aucun site n'a cette température. Donnez-la en °C.</translation>
    </message>
    <message>
      <source>A monitoring needs the date of each observation. Give it in a field named “date”.</source>
      <translation>Une auscultation demande la date de chaque observation. Donnez-la dans un champ nommé « date ».</translation>
    </message>
    <message>
      <source>“{text}” is not a date. Write it as 2026-06-30.</source>
      <translation>« {text} » n'est pas une date. Écrivez-la comme 2026-06-30.</translation>
    </message>
    <message>
      <source>This campaign has no date. Give it, as in 2026-06-30.</source>
      <translation>Cette campagne n'a pas de date. Donnez-la, comme 2026-06-30.</translation>
    </message>
    <message>
      <source>The campaigns have no dates, so they are taken in the order shown, and there is no rate.</source>
      <translation>Les campagnes n'ont pas de date : elles sont prises dans l'ordre affiché, et il n'y a pas de vitesse.</translation>
    </message>
    <message>
      <source>In dates such as {date}, the day is taken to come before the month.</source>
      <translation>Dans les dates comme {date}, le jour est supposé précéder le mois.</translation>
    </message>
    <message>
      <source>Dates such as {date} are taken as decimal years. Write a month as 2026-06.</source>
      <translation>Les dates comme {date} sont prises pour des années décimales. Écrivez un mois comme 2026-06.</translation>
    </message>
    <message>
      <source>“{first}” and “{second}” measure the same lines, and are both dated {date}. Correct a date, or leave one out.</source>
      <translation>« {first} » et « {second} » mesurent les mêmes lignes, et ont la même date, {date}. Corrigez une date, ou écartez l'un des deux.</translation>
    </message>
    <message>
      <source>“{first}” and “{second}” make one campaign, but differ in {options}. Give them the same settings.</source>
      <translation>« {first} » et « {second} » forment une seule campagne, mais diffèrent par {options}. Donnez-leur les mêmes réglages.</translation>
    </message>
    <message>
      <source>Give two layers of the same kind: corrected heights, θ along sights, or ξ and η.</source>
      <translation>Donnez deux couches de même nature : altitudes corrigées, θ le long des visées, ou ξ et η.</translation>
    </message>
    <message>
      <source>“{name}” cannot be compared: {cause}</source>
      <translation>« {name} » ne peut être comparé : {cause}</translation>
    </message>
    <message>
      <source>In “{name}”: {warning}</source>
      <translation>Dans « {name} » : {warning}</translation>
    </message>
    <message>
      <source>The changes rest on “{name}”, which is not sound.</source>
      <translation>Les écarts reposent sur « {name} », qui n'est pas fiable.</translation>
    </message>
    <message>
      <source>To correct other sights, measure the deflection, give a terrain model, or type ξ and η.</source>
      <translation>Pour corriger d'autres visées, mesurez la déviation, donnez un modèle de terrain, ou saisissez ξ et η.</translation>
    </message>
    <message>
      <source>The survey is far from its reference, so the other sights are corrected mostly with the latter. Check the GNSS heights and how they were obtained, then the reference.</source>
      <translation>Le lever est loin de sa référence : les autres visées sont corrigées surtout avec celle-ci. Vérifiez les hauteurs GNSS et la façon dont elles ont été obtenues, puis la référence.</translation>
    </message>
    <message>
      <source>The other sights are corrected with the survey and its reference together. These disagree, so σ is scaled up {ratio} times in what the survey measured.</source>
      <translation>Les autres visées sont corrigées avec le lever et sa référence ensemble. Ceux-ci sont en désaccord : σ est multiplié par {ratio} dans ce que le lever a mesuré.</translation>
    </message>
    <message>
      <source>The other sights are corrected with the survey and its reference together, each weighted by its σ.</source>
      <translation>Les autres visées sont corrigées avec le lever et sa référence ensemble, chacun pondéré par son σ.</translation>
    </message>
    <message>
      <source>θ against azimuth</source>
      <translation>θ en fonction de l'azimut</translation>
    </message>
    <message>
      <source>Say how the GNSS heights were obtained. Until then σ is that of long static sessions, and RTK would make it about four times as large.</source>
      <translation>Indiquez comment les hauteurs GNSS ont été obtenues. D'ici là, σ est celui du statique long, et le RTK le rendrait environ quatre fois plus grand.</translation>
    </message>
    <message>
      <source>A plan uses a geoid grid only with a terrain model.</source>
      <translation>Un plan n'utilise une grille de géoïde qu'avec un modèle de terrain.</translation>
    </message>
    <message>
      <source>Give the sights to plan, or from 2 to {most} stations.</source>
      <translation>Donnez les visées à prévoir, ou de 2 à {most} stations.</translation>
    </message>
    <message>
      <source>Expected σ against sight length</source>
      <translation>σ attendu selon la longueur de visée</translation>
    </message>
    <message>
      <source>There is no sight. Add at least one.</source>
      <translation>Il n'y a aucune visée. Ajoutez-en au moins une.</translation>
    </message>
    <message>
      <source>Plan of a deflection survey</source>
      <translation>Préparation d'une mesure de déviation</translation>
    </message>
    <message>
      <source>Deflection of the vertical</source>
      <translation>Déviation de la verticale</translation>
    </message>
    <message>
      <source>The deflection of the vertical is the small angle between the plumb line, which a total station follows, and the normal of the ellipsoid, which GNSS follows. ξ is its part northwards, η its part eastwards, and θ its part along a sight. 10 cc make 16 mm of height over a kilometre.</source>
      <translation>La déviation de la verticale est le petit angle entre le fil à plomb, que suit un tachéomètre, et la normale à l'ellipsoïde, que suit le GNSS. ξ en est la part vers le nord, η la part vers l'est, et θ la part le long d'une visée. 10 cc font 16 mm de hauteur sur un kilomètre.</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Résultat</translation>
    </message>
    <message>
      <source>present</source>
      <translation>présent</translation>
    </message>
    <message>
      <source>absent</source>
      <translation>absent</translation>
    </message>
    <message>
      <source>Give them to your own model, through its with_reservoirs.</source>
      <translation>Donnez-les à votre propre modèle, par sa méthode with_reservoirs.</translation>
    </message>
    <message>
      <source>the field model</source>
      <translation>le modèle de champ</translation>
    </message>
    <message>
      <source>A local model needs a wide one around it. Give one that reaches 50 km.</source>
      <translation>Un modèle local a besoin d'un modèle étendu autour de lui. Donnez-en un qui s'étend à 50 km.</translation>
    </message>
    <message>
      <source>The terrain model needs a geoid grid. Choose one, or download it.</source>
      <translation>Le modèle de terrain a besoin d'une grille de géoïde. Choisissez-en une, ou téléchargez-la.</translation>
    </message>
    <message>
      <source>There is no geoid grid, so the coarse EGM96 stands in. Choose the grid of this country.</source>
      <translation>Il n'y a pas de grille de géoïde : EGM96, qui est grossier, en tient lieu. Choisissez la grille de ce pays.</translation>
    </message>
    <message>
      <source>the geoid grid {geoid} and the terrain {terrain}</source>
      <translation>la grille de géoïde {geoid} et le terrain {terrain}</translation>
    </message>
    <message>
      <source>Give one source of gravity: points or terrain, typed values, or a raster.</source>
      <translation>Donnez une seule source de pesanteur : des points ou le terrain, des valeurs saisies, ou un raster.</translation>
    </message>
    <message>
      <source>Give both g and g′.</source>
      <translation>Donnez à la fois g et g′.</translation>
    </message>
    <message>
      <source>This looks like s⁻². Give mGal/m: −1.78e-6 s⁻² is −0.178 mGal/m.</source>
      <translation>Cela ressemble à des s⁻². Donnez des mGal/m : −1,78e-6 s⁻² vaut −0,178 mGal/m.</translation>
    </message>
    <message>
      <source>Typed gravity holds at the point of interest, or else at the first known mark. Give one.</source>
      <translation>La pesanteur saisie vaut au point d'intérêt, ou à défaut au premier repère connu. Donnez-en un.</translation>
    </message>
    <message>
      <source>The regression takes the gravity points alone. Choose collocation to use the terrain.</source>
      <translation>La régression ne prend que les points de pesanteur. Choisissez la collocation pour utiliser le terrain.</translation>
    </message>
    <message>
      <source>g against altitude</source>
      <translation>g en fonction de l'altitude</translation>
    </message>
    <message>
      <source>(changed)</source>
      <translation>(modifiée)</translation>
    </message>
    <message>
      <source>So are {count} more.</source>
      <translation>Autres lignes dans ce cas : {count}.</translation>
    </message>
    <message>
      <source>Profile along the line</source>
      <translation>Profil le long du cheminement</translation>
    </message>
    <message>
      <source>Ω against Δn</source>
      <translation>Ω en fonction de Δn</translation>
    </message>
    <message>
      <source>These heights rest on normal gravity alone, by their definition.</source>
      <translation>Ces altitudes ne reposent que sur la pesanteur normale, par définition.</translation>
    </message>
    <message>
      <source>gravity points</source>
      <translation>des points de pesanteur</translation>
    </message>
    <message>
      <source>g measured at marks ({count})</source>
      <translation>g mesuré aux repères ({count})</translation>
    </message>
    <message>
      <source>Gravity rests on no data: normal gravity stands in.</source>
      <translation>La pesanteur ne repose sur aucune donnée : la pesanteur normale en tient lieu.</translation>
    </message>
    <message>
      <source>Gravity rests on: {sources}.</source>
      <translation>La pesanteur repose sur : {sources}.</translation>
    </message>
    <message>
      <source>Say which level and staff were used. Until then σ is 1 mm/√km, with 10 ppm for the staff, and a fibreglass staff can be five times as far off.</source>
      <translation>Indiquez le niveau et la mire employés. D'ici là, σ vaut 1 mm/√km, avec 10 ppm pour la mire, et une mire en fibre de verre peut être cinq fois plus fausse.</translation>
    </message>
    <message>
      <source>Gravity at the points</source>
      <translation>Pesanteur aux points</translation>
    </message>
    <message>
      <source>Levelling corrected for gravity</source>
      <translation>Nivellement corrigé de la pesanteur</translation>
    </message>
    <message>
      <source>Level surfaces are not parallel, so levelled height differences depend on the path taken. The correction Ω, which comes from gravity, turns them into altitudes. The network is then adjusted and checked.</source>
      <translation>Les surfaces de niveau ne sont pas parallèles ; une dénivelée dépend donc du chemin suivi. La correction Ω, tirée de la pesanteur, en fait une différence d'altitudes. Le réseau est ensuite compensé et contrôlé.</translation>
    </message>
    <message>
      <source>There is no section. Add at least one.</source>
      <translation>Il n'y a aucune section. Ajoutez-en au moins une.</translation>
    </message>
    <message>
      <source>The level started on {name} at {start:.4f} m, but another height, which is used, is {known:.4f} m. Check which is right.</source>
      <translation>Le niveau est parti de {name} à {start:.4f} m, mais une autre altitude, qui est retenue, vaut {known:.4f} m. Vérifiez laquelle est juste.</translation>
    </message>
    <message>
      <source>No section reaches {names}, so the level's own start is held. Check their names.</source>
      <translation>Aucune section n'atteint {names} : l'altitude de départ du niveau est donc tenue. Vérifiez leurs noms.</translation>
    </message>
    <message>
      <source>The level's starts depart from what the known heights give: {names}. Check which is right.</source>
      <translation>Les altitudes de départ du niveau s'écartent de ce que donnent les altitudes connues : {names}. Vérifiez lesquelles sont justes.</translation>
    </message>
    <message>
      <source>There is one campaign, {date}. The next will be compared with it.</source>
      <translation>Il y a une seule campagne, {date}. La suivante lui sera comparée.</translation>
    </message>
    <message>
      <source>The settings are those of the last campaign.</source>
      <translation>Les réglages sont ceux de la dernière campagne.</translation>
    </message>
    <message>
      <source>{campaigns} campaigns of up to {count} coordinates are more than Aplomb can compare. Split the site, or leave some campaigns out.</source>
      <translation>{campaigns} campagnes allant jusqu'à {count} coordonnées dépassent ce qu'Aplomb peut comparer. Divisez le site, ou écartez des campagnes.</translation>
    </message>
    <message>
      <source>A line needs two different points. Draw it again, or remove it.</source>
      <translation>Une ligne demande deux points distincts. Retracez-la, ou supprimez-la.</translation>
    </message>
    <message>
      <source>No campaign observes these marks: {names}. Check their names.</source>
      <translation>Aucune campagne n'observe ces repères : {names}. Vérifiez leurs noms.</translation>
    </message>
    <message>
      <source>Fewer than two points have coordinates, so east and north are arbitrary directions.</source>
      <translation>Moins de deux points ont des coordonnées : l'est et le nord sont des directions arbitraires.</translation>
    </message>
    <message>
      <source>The residuals are {ratio:.1f} times what the σ allow, and σ is scaled up by as much.</source>
      <translation>Les résidus valent {ratio:.1f} fois ce que permettent les σ, et σ est majoré d'autant.</translation>
    </message>
    <message>
      <source>In {date}: {warning}</source>
      <translation>Campagne {date} : {warning}</translation>
    </message>
    <message>
      <source>Say which level and staff were used. Until then σ is 1 mm/√km, with 10 ppm for the staff.</source>
      <translation>Dites quels niveau et mire ont servi. D'ici là, σ vaut 1 mm/√km, avec 10 ppm pour la mire.</translation>
    </message>
    <message>
      <source>Monitoring</source>
      <translation>Auscultation</translation>
    </message>
    <message>
      <source>Each campaign is adjusted with no point held. The references are tested against each other, and the movements are referred to those that stayed still.</source>
      <translation>Chaque campagne est compensée en réseau libre. Les références sont testées entre elles, et les déplacements sont rapportés à celles qui n'ont pas bougé.</translation>
    </message>
    <message>
      <source>A monitoring needs the observations of two dates at least.</source>
      <translation>Une auscultation demande les observations de deux dates au moins.</translation>
    </message>
    <message>
      <source>The network is not placed on the Earth, so the geoid grid and the terrain do not serve it.</source>
      <translation>Le réseau n'est pas placé sur la Terre : la grille de géoïde et le terrain ne lui servent donc pas.</translation>
    </message>
    <message>
      <source>Tests of the observations</source>
      <translation>Tests des observations</translation>
    </message>
    <message>
      <source>Say how the GNSS baselines were obtained. Until then σ is that of long static sessions.</source>
      <translation>Dites comment les lignes de base GNSS ont été obtenues. D'ici là, σ est celui de longues sessions statiques.</translation>
    </message>
    <message>
      <source>Adjusted network</source>
      <translation>Réseau compensé</translation>
    </message>
    <message>
      <source>The sights, the levelling and the GNSS are adjusted together, in three dimensions. In mountains, the plumb line leans enough to move points by centimetres, so the adjustment follows the gravity field.</source>
      <translation>Les visées, le nivellement et le GNSS sont compensés ensemble, en trois dimensions. En montagne, la verticale penche assez pour déplacer des points de quelques centimètres : la compensation suit donc le champ de pesanteur.</translation>
    </message>
    <message>
      <source>There is no observation. Add sights, sections or baselines.</source>
      <translation>Il n'y a aucune observation. Ajoutez des visées, des dénivelées ou des lignes de base.</translation>
    </message>
    <message>
      <source>Measurements: {status}</source>
      <translation>Qualité des mesures : {status}</translation>
    </message>
    <message>
      <source>Reading this raster needs GDAL, which this Python lacks. Install it, as python3-gdal on Debian or gdal with conda, or run the script with QGIS's Python.</source>
      <translation>La lecture de ce raster demande GDAL, qui manque à ce Python. Installez-le (python3-gdal sous Debian, gdal avec conda), ou lancez le script avec le Python de QGIS.</translation>
    </message>
    <message>
      <source>This is not a readable grid, or it is truncated. Choose another, or download it again.</source>
      <translation>Ce n'est pas une grille lisible, ou elle est tronquée. Choisissez-en une autre, ou téléchargez-la de nouveau.</translation>
    </message>
    <message>
      <source>This file is missing. Check its name and folder.</source>
      <translation>Ce fichier est introuvable. Vérifiez son nom et son dossier.</translation>
    </message>
    <message>
      <source>Give a reference, or these values, not both.</source>
      <translation>Donnez une référence ou ces valeurs, pas les deux.</translation>
    </message>
    <message>
      <source>Give both ξ and η.</source>
      <translation>Donnez à la fois ξ et η.</translation>
    </message>
    <message>
      <source>Give one reference only: a geoid grid, with any terrain, or ξ and η.</source>
      <translation>Donnez une seule référence : une grille de géoïde, avec ou sans terrain, ou bien ξ et η.</translation>
    </message>
    <message>
      <source>Geoid at the points</source>
      <translation>Géoïde aux points</translation>
    </message>
    <message>
      <source>“{text}” is no choice. Give a number from 0 to {last}.</source>
      <translation>« {text} » n'est pas un choix. Donnez un nombre de 0 à {last}.</translation>
    </message>
    <message>
      <source>{value} is outside {low} to {high} {unit}. Check the value and its unit.</source>
      <translation>{value} sort de l'intervalle de {low} à {high} {unit}. Vérifiez la valeur et son unité.</translation>
    </message>
    <message>
      <source>Give each one its name, its outline and, if it is known, its bottom.</source>
      <translation>Donnez à chacune name, outline et, s'il est connu, bottom.</translation>
    </message>
    <message>
      <source>“{text}” is no altitude in metres. Correct it, and put a semicolon between two.</source>
      <translation>« {text} » n'est pas une altitude en mètres. Corrigez-la, et séparez deux valeurs par un point-virgule.</translation>
    </message>
    <message>
      <source>The reservoirs need a terrain model and a geoid grid, so their water's pull is left out.</source>
      <translation>Les retenues demandent un modèle de terrain et une grille de géoïde : l'attraction de leur eau est ignorée.</translation>
    </message>
    <message>
      <source>The terrain model shows the water of “{name}” at {surface:.0f} m. Its bed is estimated from its banks, down to {lowest:.0f} m, and σ allows for that.</source>
      <translation>Le modèle de terrain montre l'eau de « {name} » à {surface:.0f} m. Son fond est estimé d'après ses rives, jusqu'à {lowest:.0f} m, et σ en tient compte.</translation>
    </message>
    <message>
      <source>The terrain model shows the bed of “{name}”, down to {lowest:.0f} m.</source>
      <translation>Le modèle de terrain montre le fond de « {name} », jusqu'à {lowest:.0f} m.</translation>
    </message>
    <message>
      <source>“{name}” has no water level for this survey, so {level} m is taken, and σ is widened. Give it.</source>
      <translation>« {name} » n'a pas de cote d'eau pour ce lever : {level} m est retenu, et σ est élargi. Donnez-la.</translation>
    </message>
    <message>
      <source>Give the pressure, or the stations' heights.</source>
      <translation>Donnez la pression, ou les hauteurs des stations.</translation>
    </message>
    <message>
      <source>Give this tolerance a name, or empty its values.</source>
      <translation>Donnez un nom à cette tolérance, ou videz ses valeurs.</translation>
    </message>
    <message>
      <source>Give this value, or empty the name.</source>
      <translation>Donnez cette valeur, ou videz le nom.</translation>
    </message>
    <message>
      <source>“{choice}” already sets this value. Choose “{own}” there, or empty this one.</source>
      <translation>« {choice} » fixe déjà cette valeur. Choisissez-y « {own} », ou videz celle-ci.</translation>
    </message>
    <message>
      <source>“{name}” has no water level in {dates}, so its pull is not taken out of those movements.</source>
      <translation>« {name} » n'a pas de cote d'eau en {dates} : son attraction n'est pas retirée de ces déplacements.</translation>
    </message>
    <message>
      <source>These marks have no coordinates, so the water's pull on them is a guess: {names}.</source>
      <translation>Ces repères n'ont pas de coordonnées : l'attraction de l'eau y est supposée : {names}.</translation>
    </message>
    <message>
      <source>{size} in height at {name}</source>
      <translation>{size} en hauteur en {name}</translation>
    </message>
    <message>
      <source>{size} in plan at {name}</source>
      <translation>{size} en plan en {name}</translation>
    </message>
    <message>
      <source>The water's pull looks like a movement, and is taken out. It was largest in {date}: {sizes}.</source>
      <translation>L'attraction de l'eau ressemble à un déplacement, et elle est retirée. Elle était la plus forte en {date} : {sizes}.</translation>
    </message>
    <message>
      <source>The water level changes by {change} m, and its pull is left in the movements. A large lake that fills makes a still crest seem to sink by 1 to 2 mm. Add the reservoir to the site.</source>
      <translation>La cote d'eau varie de {change} m, et son attraction reste dans les déplacements. Un grand lac qui se remplit fait paraître une crête immobile plus basse de 1 à 2 mm. Ajoutez la retenue au site.</translation>
    </message>
    <message>
      <source>No mark has coordinates among {names}. Give those of one, or ask for uncorrected heights.</source>
      <translation>Aucun repère n'a de coordonnées parmi {names}. Donnez celles de l'un d'eux, ou demandez des altitudes non corrigées.</translation>
    </message>
    <message>
      <source>No known height in the part of the network made of {names}. Give one, or check the names.</source>
      <translation>Aucune altitude connue dans la partie du réseau formée de {names}. Donnez-en une, ou vérifiez les noms.</translation>
    </message>
    <message>
      <source>No height is known, so the network is adjusted free, with a mean height of 0. Its heights are not altitudes. Give one mark a known or an approximate altitude, on which Ω also depends.</source>
      <translation>Aucune altitude n'est connue ; le réseau est donc compensé en libre, avec une cote moyenne nulle. Ses cotes ne sont pas des altitudes. Donnez à un repère une altitude connue ou approchée, dont Ω dépend aussi.</translation>
    </message>
    <message>
      <source>No height is known among {names}, so they are adjusted free, and keep the mean of their approximate altitudes. σ is relative to that mean.</source>
      <translation>Aucune altitude n'est connue parmi {names} ; ces repères sont donc compensés en libre, et gardent la moyenne de leurs altitudes approchées. σ est relatif à cette moyenne.</translation>
    </message>
    <message>
      <source>Unknown marks, reached by one section only, are taken as intermediate sights: {names}. Check their names.</source>
      <translation>Des repères inconnus, atteints par une seule section, sont pris pour des points rayonnés : {names}. Vérifiez leurs noms.</translation>
    </message>
    <message>
      <source>This length is far less than the distance between the marks. Give lengths in metres, and check the coordinates.</source>
      <translation>Cette longueur est bien inférieure à la distance entre les repères. Donnez les longueurs en mètres, et vérifiez les coordonnées.</translation>
    </message>
    <message>
      <source>This g is more than 500 mGal from normal gravity here. Check it.</source>
      <translation>Ce g s'écarte de plus de 500 mGal de la pesanteur normale du lieu. Vérifiez-le.</translation>
    </message>
    <message>
      <source>The measured g are {gap:+.0f} mGal from the model as a whole. They are followed, and σ is widened. Check their datum: that of Potsdam adds 14 mGal.</source>
      <translation>Les g mesurés s'écartent en bloc de {gap:+.0f} mGal du modèle. Ils sont suivis, et σ est élargi. Vérifiez leur système : celui de Potsdam ajoute 14 mGal.</translation>
    </message>
    <message>
      <source>The measured g is far from what the other values predict at {names}. It is used: check it.</source>
      <translation>Le g mesuré est loin de ce que prédisent les autres valeurs en {names}. Il est utilisé : vérifiez-le.</translation>
    </message>
    <message>
      <source>The α, β raster has no value here. Use a larger one.</source>
      <translation>Le raster α, β n'a pas de valeur ici. Prenez-en un plus étendu.</translation>
    </message>
    <message>
      <source>The run passes up to {depth:.0f} m under the terrain, at {names}, so σ is widened. If it is a tunnel, give a mark inside it coordinates and a cover.</source>
      <translation>Le cheminement passe jusqu'à {depth:.0f} m sous le terrain, à {names} ; σ est donc élargi. Si c'est un tunnel, donnez des coordonnées et une couverture à un repère qui s'y trouve.</translation>
    </message>
    <message>
      <source>It is {size:+.1f} mm from what the rest gives. Check its value, and whether it has moved.</source>
      <translation>Elle s'écarte de {size:+.1f} mm de ce que donne le reste. Vérifiez sa valeur, et si le repère a bougé.</translation>
    </message>
    <message>
      <source>Δn is {size:+.1f} mm from what the rest gives. Check its value, its sign and the known heights.</source>
      <translation>Δn s'écarte de {size:+.1f} mm de ce que donne le reste. Vérifiez sa valeur, son signe et les altitudes connues.</translation>
    </message>
    <message>
      <source>No gravity data was given, and none is needed: no real anomaly would make the correction matter.</source>
      <translation>Aucune donnée de pesanteur n'a été fournie, et il n'en faut pas : aucune anomalie réelle ne rendrait la correction notable.</translation>
    </message>
    <message>
      <source>The height, Ω or σ of {names} could not be computed. Check their gravity and terrain.</source>
      <translation>L'altitude, Ω ou σ de {names} n'a pas pu être calculé. Vérifiez leur pesanteur et le terrain.</translation>
    </message>
    <message>
      <source>The known heights and the sections seem to be in different units: feet and metres. Give metres.</source>
      <translation>Les altitudes connues et les sections semblent dans des unités différentes : pieds et mètres. Donnez des mètres.</translation>
    </message>
    <message>
      <source>Blunder in {sights}, which is left out. {cause}</source>
      <translation>Faute dans {sights}, qui est écartée. {cause}</translation>
    </message>
    <message>
      <source>The known height of {name} is left out. {cause}</source>
      <translation>L'altitude connue de {name} est écartée. {cause}</translation>
    </message>
    <message>
      <source>the known height of {name}</source>
      <translation>l'altitude connue de {name}</translation>
    </message>
    <message>
      <source>One of these seems wrong, but the data cannot be sure which: {causes}.</source>
      <translation>L'une de ces mesures semble fausse, sans que les données disent laquelle : {causes}.</translation>
    </message>
    <message>
      <source>Over such a climb, the staff's scale or gravity may also be at fault.</source>
      <translation>Sur une telle montée, l'échelle de la mire ou la pesanteur peuvent aussi être en cause.</translation>
    </message>
    <message>
      <source>Misclosures over the tolerance after correction: {over} of {count}.</source>
      <translation>Fermetures hors tolérance après correction : {over} sur {count}.</translation>
    </message>
    <message>
      <source>With tolerances of 3 σ, one in 370 is over by chance.</source>
      <translation>Avec des tolérances de 3 σ, une sur 370 est dépassée par hasard.</translation>
    </message>
    <message>
      <source>The sections fit worse than their σ allow (variance factor {factor:.1f}), so σ is scaled up.</source>
      <translation>Les sections s'accordent moins bien que leurs σ ne le permettent (facteur de variance {factor:.1f}) ; σ est donc majoré.</translation>
    </message>
    <message>
      <source>Several runs pass through {names}, and disagree there. If these are different points, rename them.</source>
      <translation>Plusieurs cheminements passent par {names}, et y sont en désaccord. Si ce sont des points différents, renommez-les.</translation>
    </message>
    <message>
      <source>Ω includes up to {size:.1f} mm for the ground along the straight line of {sections}. If the level took another way, give coordinates to marks along it. For a tunnel, give a mark inside it a cover.</source>
      <translation>Ω comprend jusqu'à {size:.1f} mm pour le sol le long de la ligne droite de {sections}. Si le niveau a pris un autre chemin, donnez des coordonnées à des repères de ce chemin. Pour un tunnel, donnez une couverture à un repère intérieur.</translation>
    </message>
    <message>
      <source>These marks have no coordinates, and may be far from those that have: {names}. Ω changes by 0.8 mm for each kilometre northwards at 1 000 m, and σ can only guess at that. Give coordinates to the farthest.</source>
      <translation>Ces repères n'ont pas de coordonnées, et sont peut-être loin de ceux qui en ont : {names}. Ω varie de 0,8 mm par kilomètre vers le nord à 1 000 m, et σ ne peut que le deviner. Donnez des coordonnées au plus éloigné.</translation>
    </message>
    <message>
      <source>The local formula ignores the cover of the marks. Choose the rigorous one.</source>
      <translation>La formule locale ignore la couverture des repères. Choisissez la formule rigoureuse.</translation>
    </message>
    <message>
      <source>The local formula ignores latitude and the change of gravity along the line, and its σ does too. Here it is up to {gap:.1f} mm from the rigorous one.</source>
      <translation>La formule locale ignore la latitude et la variation de la pesanteur le long de la ligne, et son σ aussi. Elle s'écarte ici de {gap:.1f} mm au plus de la formule rigoureuse.</translation>
    </message>
    <message>
      <source>The levelling is taken as good to {sigma:.2f} mm over a kilometre run once, which is {double:.2f} mm for the mean of a double run. The staff's scale is taken as good to {ppm:.0f} ppm, which is {effect:.1f} mm on this climb: no loop can check it.</source>
      <translation>Le nivellement est supposé juste à {sigma:.2f} mm sur un kilomètre en aller simple, soit {double:.2f} mm pour la moyenne d'un aller-retour. L'échelle de la mire est supposée juste à {ppm:.0f} ppm, soit {effect:.1f} mm sur cette montée : aucune boucle ne peut le contrôler.</translation>
    </message>
    <message>
      <source>Nothing checks the known height of {names}: any error in it goes into all the others.</source>
      <translation>Rien ne contrôle l'altitude connue de {names} : son erreur passe dans toutes les autres.</translation>
    </message>
    <message>
      <source>The known heights of {names} have no σ, so they are taken as exact. Give it: benchmarks are often 5 mm off.</source>
      <translation>Les altitudes connues de {names} n'ont pas de σ ; elles sont donc supposées exactes. Donnez-le : un repère est souvent faux de 5 mm.</translation>
    </message>
    <message>
      <source>Nothing checks the sections {sections}. They are taken as free of gross errors.</source>
      <translation>Rien ne contrôle les sections {sections}. Elles sont supposées sans faute.</translation>
    </message>
    <message>
      <source>The gravity points are taken to have altitudes, not ellipsoidal heights, and a g in today's datum. The old Potsdam datum would add {effect:.1f} mm to Ω on this climb, and ellipsoidal heights nearly as much.</source>
      <translation>Les points de pesanteur sont supposés avoir des altitudes, et non des hauteurs ellipsoïdales, et un g dans le système actuel. L'ancien système de Potsdam ajouterait {effect:.1f} mm à Ω sur cette montée, et des hauteurs ellipsoïdales presque autant.</translation>
    </message>
    <message>
      <source>The regression's σ is that of its line. On real points, its 95 % interval holds 4 times in 5.</source>
      <translation>Le σ de la régression est celui de sa droite. Sur des points réels, son intervalle à 95 % ne tient que 4 fois sur 5.</translation>
    </message>
    <message>
      <source>These lengths seem to be in kilometres, but are read in metres, which makes σ 30 times too small. Give their unit, as in “length [km]”. If they are right, give these sections their own σ.</source>
      <translation>Ces longueurs semblent être en kilomètres, mais sont lues en mètres, ce qui rend σ 30 fois trop petit. Donnez leur unité, comme dans « longueur [km] ». Si elles sont justes, donnez à ces sections leur propre σ.</translation>
    </message>
    <message>
      <source>The height difference is missing. Give it.</source>
      <translation>La dénivelée manque. Donnez-la.</translation>
    </message>
    <message>
      <source>Heights: {system}.</source>
      <translation>Altitudes : {system}.</translation>
    </message>
    <message>
      <source>These starting heights are not held, since another line already fixes their points: {names}. If one is a benchmark's, type it among the marks.</source>
      <translation>Ces altitudes de départ ne sont pas fixées, car un autre cheminement détermine déjà leurs points : {names}. Si l'une est celle d'un repère connu, saisissez-la parmi les repères.</translation>
    </message>
    <message>
      <source>{name} is a {given}. Give one of: {wanted}.</source>
      <translation>{name} est un {given}. Donnez l'un de : {wanted}.</translation>
    </message>
    <message>
      <source>There is no column {names}. Choose among: {keys}.</source>
      <translation>Il n'y a pas de colonne {names}. Choisissez parmi : {keys}.</translation>
    </message>
    <message>
      <source>There is no parameter {names}. Choose among: {keys}.</source>
      <translation>Le paramètre {names} n'existe pas. Choisissez parmi : {keys}.</translation>
    </message>
    <message>
      <source>Give {name} or the parameter {key}, not both.</source>
      <translation>Donnez {name} ou le paramètre {key}, mais pas les deux.</translation>
    </message>
    <message>
      <source>Give columns as a text for the name of each file that needs one, among: {names}.</source>
      <translation>Donnez columns sous forme d'un texte pour le nom de chaque fichier qui en a besoin, parmi : {names}.</translation>
    </message>
    <message>
      <source>Give lines as a list of pairs of names, as in [(“A”, “B”)].</source>
      <translation>Donnez lines comme une liste de paires de noms, par exemple [(« A », « B »)].</translation>
    </message>
    <message>
      <source>Give references as a list of names, as in [“A”, “B”].</source>
      <translation>Donnez references comme une liste de noms, par exemple ["A", "B"].</translation>
    </message>
    <message>
      <source>This file gives no point a g. Give one of gravity points.</source>
      <translation>Ce fichier ne donne de g à aucun point. Donnez un fichier de points gravimétriques.</translation>
    </message>
    <message>
      <source>With no crs, these coordinates cannot give the sections their lengths, so all weigh alike. Give crs.</source>
      <translation>Sans crs, ces coordonnées ne peuvent pas donner la longueur des sections, qui pèsent donc toutes autant. Donnez crs.</translation>
    </message>
    <message>
      <source>This file is the same as {other}. Give it once.</source>
      <translation>Ce fichier est identique à {other}. Donnez-le une seule fois.</translation>
    </message>
    <message>
      <source>dates names {names}, which is not among the files.</source>
      <translation>dates cite {names}, qui n'est pas parmi les fichiers.</translation>
    </message>
    <message>
      <source>“{crs}” is no known coordinate system. Give one such as “EPSG:2154”.</source>
      <translation>« {crs} » n'est pas un système de coordonnées connu. Donnez-en un tel que « EPSG:2154 ».</translation>
    </message>
    <message>
      <source>{name} is at {value:.4f} m here, and at {other:.4f} m in {source}. Check which is right.</source>
      <translation>{name} est ici à {value:.4f} m, et à {other:.4f} m dans {source}. Vérifiez laquelle est juste.</translation>
    </message>
    <message>
      <source>The file does not state its coordinate system. Give it as crs, such as “EPSG:2154”.</source>
      <translation>Le fichier n'indique pas son système de coordonnées. Donnez-le dans crs, par exemple « EPSG:2154 ».</translation>
    </message>
    <message>
      <source>Give gravity points as gravity.</source>
      <translation>Donnez les points de pesanteur par l'argument gravity.</translation>
    </message>
    <message>
      <source>Nothing in this file serves this computation.</source>
      <translation>Rien dans ce fichier ne sert à ce calcul.</translation>
    </message>
    <message>
      <source>GNSS heights of other dates are used: {dates}. Check that they still hold.</source>
      <translation>Des hauteurs GNSS d'autres dates sont utilisées : {dates}. Vérifiez qu'elles valent encore.</translation>
    </message>
    <message>
      <source>The campaigns have no point in common, or no reference. Check that their points have the same names.</source>
      <translation>Les campagnes n'ont aucun point commun, ou aucune référence. Vérifiez que leurs points portent les mêmes noms.</translation>
    </message>
    <message>
      <source>This row has no value. A campaign takes only what was measured: fill it in, or leave it out.</source>
      <translation>Cette ligne n'a pas de valeur. Une campagne ne prend que ce qui a été mesuré : remplissez-la, ou écartez-la.</translation>
    </message>
    <message>
      <source>No point of this campaign is a mark. List the marks among the points.</source>
      <translation>Aucun point de cette campagne n'est un repère. Listez les repères parmi les points.</translation>
    </message>
    <message>
      <source>{amount} east</source>
      <translation>{amount} vers l'est</translation>
    </message>
    <message>
      <source>{amount} west</source>
      <translation>{amount} vers l'ouest</translation>
    </message>
    <message>
      <source>{amount} north</source>
      <translation>{amount} vers le nord</translation>
    </message>
    <message>
      <source>{amount} south</source>
      <translation>{amount} vers le sud</translation>
    </message>
    <message>
      <source>{amount} up</source>
      <translation>{amount} vers le haut</translation>
    </message>
    <message>
      <source>{amount} down</source>
      <translation>{amount} vers le bas</translation>
    </message>
    <message>
      <source>{amount} radial</source>
      <translation>{amount} en radial</translation>
    </message>
    <message>
      <source>{amount} tangential</source>
      <translation>{amount} en tangentiel</translation>
    </message>
    <message>
      <source>These campaigns share no reference or stable point with the earlier ones: {dates}. Check their names.</source>
      <translation>Ces campagnes n'ont ni référence ni point stable en commun avec les précédentes : {dates}. Vérifiez leurs noms.</translation>
    </message>
    <message>
      <source>In {dates}, the data allowed two readings. The history follows the likelier.</source>
      <translation>Pour {dates}, les données permettaient deux lectures. L'historique suit la plus probable.</translation>
    </message>
    <message>
      <source>{names} moved</source>
      <translation>il y a déplacement de {names}</translation>
    </message>
    <message>
      <source>none moved</source>
      <translation>aucun n'a bougé</translation>
    </message>
    <message>
      <source>{reading}, against {names}</source>
      <translation>{reading}, par rapport à {names}</translation>
    </message>
    <message>
      <source>The data cannot tell which points are stable. Either {first}, as shown here, or {second}.</source>
      <translation>Les données ne disent pas quels points sont stables. Soit {first}, comme montré ici, soit {second}.</translation>
    </message>
    <message>
      <source>No set of references kept its shape, and too few are left to tell which moved: {names}.</source>
      <translation>Aucun groupe de références n'a gardé sa forme, et il en reste trop peu pour dire laquelle a bougé : {names}.</translation>
    </message>
    <message>
      <source>The site as a whole changed shape, although no single point shows it. Check the stated σ too.</source>
      <translation>Le site dans son ensemble s'est déformé, bien qu'aucun point seul ne le montre. Vérifiez aussi les σ annoncés.</translation>
    </message>
    <message>
      <source>{size} ppm in the staff's scale</source>
      <translation>{size} ppm sur l'échelle de la mire</translation>
    </message>
    <message>
      <source>{size} ppm in the distances' scale</source>
      <translation>{size} ppm sur l'échelle des distances</translation>
    </message>
    <message>
      <source>{size} mm in their constant</source>
      <translation>{size} mm sur leur constante</translation>
    </message>
    <message>
      <source>a change of {sizes}</source>
      <translation>un changement de {sizes}</translation>
    </message>
    <message>
      <source>The data cannot tell these movements from {change}. Check the instrument and the staff: if they differ by that much, the other reading is the right one.</source>
      <translation>Les données ne distinguent pas ces déplacements de ceci : {change}. Vérifiez l'instrument et la mire : s'ils diffèrent d'autant, l'autre lecture est la bonne.</translation>
    </message>
    <message>
      <source>The references and the marks all show {change}. It is taken out, as no movement.</source>
      <translation>Les références et les repères montrent tous {change}. Il est retiré, car ce n'est pas un déplacement.</translation>
    </message>
    <message>
      <source>The instrument or the staff is another, and the marks show {change}.</source>
      <translation>L'instrument ou la mire a changé, et les repères montrent {change}.</translation>
    </message>
    <message>
      <source>These references moved, and the movements no longer rest on them: {names}.</source>
      <translation>Ces références ont bougé, et les déplacements ne s'appuient plus sur elles : {names}.</translation>
    </message>
    <message>
      <source>The references alone cannot fix the site in {date}, so {names} were candidates too. A part needs two in plan, and one in height.</source>
      <translation>Les références seules ne fixent pas le site à la campagne {date} : {names} ont donc aussi été candidats. Il en faut deux par partie en plan, et une en hauteur.</translation>
    </message>
    <message>
      <source>T of the stable points is over its limit, as it is in one still campaign in twenty. None of them is clearly at fault, so none is set aside.</source>
      <translation>Le T des points stables dépasse sa limite, comme dans une campagne immobile sur vingt. Aucun n'est nettement en cause : aucun n'est écarté.</translation>
    </message>
    <message>
      <source>The stable points were first measured in {date}. Until then, movements are counted against {names}, and what these moved together is missing from the movements and the rates.</source>
      <translation>Les points stables ont été mesurés pour la première fois en {date}. Jusque-là, les déplacements sont comptés par rapport à {names}, et leur déplacement d'ensemble manque aux déplacements et aux vitesses.</translation>
    </message>
    <message>
      <source>Beyond the threshold, and significant.</source>
      <translation>Dépassement de seuil significatif.</translation>
    </message>
    <message>
      <source>Beyond the threshold, but within the errors of the survey.</source>
      <translation>Dépassement de seuil, mais dans les erreurs du lever.</translation>
    </message>
    <message>
      <source>{name}: {size}, for {threshold}.</source>
      <translation>{name} : {size}, pour {threshold}.</translation>
    </message>
    <message>
      <source>At {names}, a movement as small as the threshold could not be told from the errors of the survey.</source>
      <translation>En {names}, un déplacement aussi petit que le seuil ne se distinguerait pas des erreurs du lever.</translation>
    </message>
    <message>
      <source>These points jumped by more than 10 cm: {names}. If one was rebuilt, or is no mark, say so under Marks.</source>
      <translation>Ces points ont sauté de plus de 10 cm : {names}. Si l'un a été refait, ou n'est pas un repère, dites-le sous Repères.</translation>
    </message>
    <message>
      <source>Most points jumped. Check the unit and the names of the last campaign.</source>
      <translation>La plupart des points ont sauté. Vérifiez l'unité et les noms de la dernière campagne.</translation>
    </message>
    <message>
      <source>In {date}, nothing ties these points to the stable ones, so they have no movement: {names}.</source>
      <translation>À la campagne {date}, rien ne relie ces points aux points stables : ils n'ont pas de déplacement. Ce sont {names}.</translation>
    </message>
    <message>
      <source>These points had moved by {date}, and the last campaign could not measure that: {names}.</source>
      <translation>Ces points avaient bougé à la campagne {date}, et la dernière n'a pas pu le mesurer : {names}.</translation>
    </message>
    <message>
      <source>No mark lies on the line. Draw it again, or widen the profile.</source>
      <translation>Aucun repère n'est sur l'axe. Retracez-le, ou élargissez le profil.</translation>
    </message>
    <message>
      <source>Not measured in {date}: {names}.</source>
      <translation>Non mesurés à la campagne {date} : {names}.</translation>
    </message>
    <message>
      <source>Not measured lately: {names}.</source>
      <translation>Non mesurés ces derniers temps : {names}.</translation>
    </message>
    <message>
      <source>First measured in {date}: {names}.</source>
      <translation>Mesurés pour la première fois à la campagne {date} : {names}.</translation>
    </message>
    <message>
      <source>Replaced in {date}: {names}. The next campaign takes up their history.</source>
      <translation>Remplacés à la campagne {date} : {names}. Leur historique reprend à la campagne suivante.</translation>
    </message>
    <message>
      <source>Movements are relative to the stable points. If these all moved together, nothing here can show it. Known coordinates and heights only place the site.</source>
      <translation>Les déplacements sont relatifs aux points stables. Si ceux-ci ont tous bougé ensemble, rien ici ne peut le montrer. Les coordonnées et altitudes connues ne font que situer le site.</translation>
    </message>
    <message>
      <source>No reference is marked, so the largest set of points that kept its shape is taken as stable. If the whole structure moves, mark the references.</source>
      <translation>Aucune référence n'est désignée : le plus grand groupe de points qui a gardé sa forme est pris comme stable. Si tout l'ouvrage bouge, désignez les références.</translation>
    </message>
    <message>
      <source>Where the staff has no name, σ allows for another one in each campaign.</source>
      <translation>Quand la mire n'est pas nommée, σ admet qu'elle change à chaque campagne.</translation>
    </message>
    <message>
      <source>Between the last campaign of a mark and the first of the one that replaces it, no movement is counted.</source>
      <translation>Entre la dernière campagne d'un repère et la première de celui qui le remplace, aucun déplacement n'est compté.</translation>
    </message>
    <message>
      <source>These are taken as free stations or turning points, and are not compared: {names}. List any that is a mark among the points, with its coordinates.</source>
      <translation>Ces points sont pris pour des stations libres ou des crapauds, et ne sont pas comparés : {names}. Si l'un est un repère, listez-le parmi les points, avec ses coordonnées.</translation>
    </message>
    <message>
      <source>Another mark replaces this one too. Keep one.</source>
      <translation>Un autre repère remplace aussi celui-ci. N'en gardez qu'un.</translation>
    </message>
    <message>
      <source>A mark cannot replace itself. If it was built again under its name, give that date instead.</source>
      <translation>Un repère ne peut pas se remplacer lui-même. S'il a été refait sous le même nom, donnez plutôt cette date.</translation>
    </message>
    <message>
      <source>No point can be placed among {names}. A point needs a direction and a distance, two directions, or coordinates to start from.</source>
      <translation>Aucun point ne peut être placé parmi {names}. Il faut à un point une direction et une distance, deux directions, ou des coordonnées approchées.</translation>
    </message>
    <message>
      <source>The adjustment does not converge. The points that move most are {points}, and the observations that fit worst are {rows}. Check their names, their values and the unit of the angles.</source>
      <translation>La compensation ne converge pas. Les points qui bougent le plus sont {points}, et les observations qui s'accordent le moins sont {rows}. Vérifiez leurs noms, leurs valeurs et l'unité des angles.</translation>
    </message>
    <message>
      <source>This network has {points} points and {rows} rows. The limits are {most_points} and {most_rows}: split it.</source>
      <translation>Ce réseau a {points} points et {rows} lignes. Les limites sont de {most_points} et {most_rows} : divisez-le.</translation>
    </message>
    <message>
      <source>A flat network cannot be in degrees. Choose a projected coordinate system, or none.</source>
      <translation>Un réseau plat ne peut pas être en degrés. Choisissez un système projeté, ou aucun.</translation>
    </message>
    <message>
      <source>Blunder at {what} ({source}, row {row}), left out. {cause}</source>
      <translation>Faute en {what} ({source}, ligne {row}), écartée. {cause}</translation>
    </message>
    <message>
      <source>Half of the sights to {names} or more are left out, so the others may be the wrong ones. Check whether two points bear one name.</source>
      <translation>La moitié au moins des visées vers {names} sont écartées : ce sont peut-être les autres qui sont fausses. Vérifiez que deux points ne portent pas le même nom.</translation>
    </message>
    <message>
      <source>There is an error in one of these, and the data cannot tell which: {names}. σ is widened.</source>
      <translation>Il y a une faute dans l'une de ces valeurs, sans que les données disent laquelle : {names}. σ est élargi.</translation>
    </message>
    <message>
      <source>This fits badly, at {w:.1f} σ, and stays in: {name}. σ is widened.</source>
      <translation>Ceci s'accorde mal, à {w:.1f} σ, et reste dans le calcul : {name}. σ est élargi.</translation>
    </message>
    <message>
      <source>The zenith angles call for a coefficient of refraction k of {k:.2f}. It is not applied, and σ allows for it.</source>
      <translation>Les angles zénithaux demandent un coefficient de réfraction k de {k:.2f}. Il n'est pas appliqué, et σ en tient compte.</translation>
    </message>
    <message>
      <source>The distances have a scale of {ppm:+.0f} ppm against the rest. It is not applied, and σ allows for it. Check the air's correction, the known points and their coordinate system.</source>
      <translation>Les distances ont une échelle de {ppm:+.0f} ppm par rapport au reste. Elle n'est pas appliquée, et σ en tient compte. Vérifiez la correction atmosphérique, les points connus et leur système de coordonnées.</translation>
    </message>
    <message>
      <source>They would fit a local frame that is true at {level:.0f} m.</source>
      <translation>Elles conviendraient à un repère local exact à {level:.0f} m.</translation>
    </message>
    <message>
      <source>All the distances are {gap} off: check the prism constant. It is not applied, and σ allows for it.</source>
      <translation>Toutes les distances sont fausses de {gap} : vérifiez la constante de prisme. Ce n'est pas appliqué, et σ en tient compte.</translation>
    </message>
    <message>
      <source>Its direction is 200 gon off: a wrong face, or a zenith angle of the other face.</source>
      <translation>Sa direction est fausse de 200 gon : une erreur de cercle, ou un angle zénithal de l'autre cercle.</translation>
    </message>
    <message>
      <source>the distances' scale</source>
      <translation>l'échelle des distances</translation>
    </message>
    <message>
      <source>the prism constant</source>
      <translation>la constante de prisme</translation>
    </message>
    <message>
      <source>the known point {name}</source>
      <translation>le point connu {name}</translation>
    </message>
    <message>
      <source>the prism or instrument height at {name}</source>
      <translation>la hauteur du prisme ou de l'instrument en {name}</translation>
    </message>
    <message>
      <source>the centring at {name}</source>
      <translation>le centrage en {name}</translation>
    </message>
    <message>
      <source>It departs from the rest by: {gaps}. Check its values and its names.</source>
      <translation>Elle s'écarte du reste de : {gaps}. Vérifiez ses valeurs et ses noms.</translation>
    </message>
    <message>
      <source>Its coordinates are those of {name}: the two names may be swapped.</source>
      <translation>Ses coordonnées sont celles de {name} : les deux noms sont peut-être intervertis.</translation>
    </message>
    <message>
      <source>This known point departs from the survey by: {gaps}. Check its value, and whether it has moved.</source>
      <translation>Ce point connu s'écarte du levé de : {gaps}. Vérifiez sa valeur, et s'il a bougé.</translation>
    </message>
    <message>
      <source>The prism height or instrument height of {height:.3f} m is wrong: the rest gives {better:.3f} m.</source>
      <translation>La hauteur de prisme ou d'instrument de {height:.3f} m est fausse : le reste donne {better:.3f} m.</translation>
    </message>
    <message>
      <source>It fits the point {name}: the two names may be swapped.</source>
      <translation>Cela convient au point {name} : les deux noms sont peut-être intervertis.</translation>
    </message>
    <message>
      <source>What stood {height:.3f} m above it was {gap} off its mark. Check its centring and its name.</source>
      <translation>Ce qui était à {height:.3f} m au-dessus était à {gap} du repère. Vérifiez son centrage et son nom.</translation>
    </message>
    <message>
      <source>It ends {gap} from where the rest puts it, in height. Check its prism height, which would be {better:.3f} m, and its zenith angle.</source>
      <translation>Elle aboutit à {gap} de la hauteur que donne le reste. Vérifiez sa hauteur de prisme, qui serait de {better:.3f} m, et son angle zénithal.</translation>
    </message>
    <message>
      <source>Its {what} is {gap} from the others of its sight.</source>
      <translation>Sa valeur ({what}) est à {gap} des autres de la même visée.</translation>
    </message>
    <message>
      <source>It needs a zenith angle or a levelled section.</source>
      <translation>Il lui faut un angle zénithal ou une dénivelée.</translation>
    </message>
    <message>
      <source>Not placed: {names}. {lack}</source>
      <translation>Non placés : {names}. {lack}</translation>
    </message>
    <message>
      <source>These points are not tied to a known point in plan. Join them by two points or more, or hold two of them:</source>
      <translation>Ces points ne sont rattachés en plan à aucun point connu. Reliez-les par deux points au moins, ou tenez-en deux :</translation>
    </message>
    <message>
      <source>These points are not tied to a known height. Join them by a zenith angle or a section, or hold one:</source>
      <translation>Ces points ne sont rattachés à aucune hauteur connue. Reliez-les par un angle zénithal ou une dénivelée, ou tenez-en un :</translation>
    </message>
    <message>
      <source>No observation names these points: {names}.</source>
      <translation>Aucune observation ne nomme ces points : {names}.</translation>
    </message>
    <message>
      <source>These points have a σ for a value that is not held, so it is only approximate: {names}. Hold it, or remove its σ.</source>
      <translation>Ces points ont un σ pour une valeur qui n'est pas tenue, et qui n'est donc qu'approchée : {names}. Tenez-la, ou retirez son σ.</translation>
    </message>
    <message>
      <source>These names differ only by their capitals, and are different points: {names}.</source>
      <translation>Ces noms ne diffèrent que par leurs majuscules, et sont des points distincts : {names}.</translation>
    </message>
    <message>
      <source>A planned sight needs coordinates at both ends.</source>
      <translation>Une visée prévue demande des coordonnées à ses deux bouts.</translation>
    </message>
    <message>
      <source>No observation joins it to a placed point. A part needs two points in common with the rest.</source>
      <translation>Aucune observation ne le relie à un point placé. Il faut à une partie deux points communs avec le reste.</translation>
    </message>
    <message>
      <source>It needs a horizontal direction, or more distances and coordinates to start from.</source>
      <translation>Il lui faut une direction horizontale, ou d'autres distances et des coordonnées approchées.</translation>
    </message>
    <message>
      <source>A free station needs two placed points with their distances, or three without.</source>
      <translation>Il faut à une station libre deux points placés avec leurs distances, ou trois sans.</translation>
    </message>
    <message>
      <source>It needs a distance, or a direction from a second station.</source>
      <translation>Il lui faut une distance, ou une direction depuis une deuxième station.</translation>
    </message>
    <message>
      <source>Its round needs a second placed point to orient it, and a slope distance needs its zenith angle.</source>
      <translation>Il faut à son tour d'horizon un deuxième point placé pour l'orienter, et à une distance inclinée son angle zénithal.</translation>
    </message>
    <message>
      <source>No point is held in plan, so the network is free. It keeps the mean place of the coordinates given.</source>
      <translation>Aucun point n'est tenu en plan : le réseau est libre. Il garde la position moyenne des coordonnées données.</translation>
    </message>
    <message>
      <source>No point has coordinates, so the origin and the north are arbitrary.</source>
      <translation>Aucun point n'a de coordonnées : l'origine et le nord sont donc arbitraires.</translation>
    </message>
    <message>
      <source>No height is held, so the heights keep the mean of those given, or else a mean of 0.</source>
      <translation>Aucune hauteur n'est tenue : les hauteurs gardent la moyenne de celles qui sont données, ou à défaut une moyenne de 0.</translation>
    </message>
    <message>
      <source>One known point cannot orient the network, so the other coordinates given do that.</source>
      <translation>Un seul point connu ne peut pas orienter le réseau : les autres coordonnées données s'en chargent.</translation>
    </message>
    <message>
      <source>One known point cannot orient the network, so its north is arbitrary. Hold a second one, or add an azimuth.</source>
      <translation>Un seul point connu ne peut pas orienter le réseau : son nord est arbitraire. Tenez-en un deuxième, ou ajoutez un azimut.</translation>
    </message>
    <message>
      <source>The {kind} scatter {ratio:.1f} times more than their default σ. Their own scatter is used instead.</source>
      <translation>Les {kind} se dispersent {ratio:.1f} fois plus que leur σ par défaut. Leur propre dispersion sert à la place.</translation>
    </message>
    <message>
      <source>The residuals are {ratio:.2f} times what the σ allow, above all those of the {kind}.</source>
      <translation>Les résidus valent {ratio:.2f} fois ce que permettent les σ, surtout ceux des {kind}.</translation>
    </message>
    <message>
      <source>σ is scaled up by as much.</source>
      <translation>σ est multiplié d'autant.</translation>
    </message>
    <message>
      <source>σ stays as stated, so it is too small.</source>
      <translation>σ reste tel qu'il est donné : il est donc trop petit.</translation>
    </message>
    <message>
      <source>Rows with no value are taken as planned, so σ is that which they would give: {rows}.</source>
      <translation>Les lignes sans valeur sont prises pour prévues, et σ est celui qu'elles donneraient : {rows}.</translation>
    </message>
    <message>
      <source>These points have no height, and 100 m of it change a horizontal distance by 16 ppm. Give them an approximate one: {names}.</source>
      <translation>Ces points n'ont pas de hauteur, et 100 m de hauteur changent une distance horizontale de 16 ppm. Donnez-leur-en une approchée : {names}.</translation>
    </message>
    <message>
      <source>The known altitudes lie {gap} from the ellipsoidal heights less the geoid. They are followed. Check their datum, and that the ellipsoidal heights are no altitudes.</source>
      <translation>Les altitudes connues sont à {gap} des hauteurs ellipsoïdales moins le géoïde. Elles sont suivies. Vérifiez leur système, et que les hauteurs ellipsoïdales ne sont pas des altitudes.</translation>
    </message>
    <message>
      <source>No point has a height, so the distances are taken at sea level. That is 157 ppm wrong at 1 000 m: give one.</source>
      <translation>Aucun point n'a de hauteur : les distances sont prises au niveau de la mer. C'est faux de 157 ppm à 1 000 m : donnez-en une.</translation>
    </message>
    <message>
      <source>With no geoid grid, altitudes stand for ellipsoidal heights. A geoid 50 m high would change the scale by 8 ppm, or {effect:.1f} mm across the site.</source>
      <translation>Sans grille de géoïde, les altitudes tiennent lieu de hauteurs ellipsoïdales. Un géoïde à 50 m changerait l'échelle de 8 ppm, soit {effect:.1f} mm à travers le site.</translation>
    </message>
    <message>
      <source>The frame is flat: the plumb lines are parallel, and there is no refraction and no projection.</source>
      <translation>Le repère est plat : les verticales sont parallèles, et il n'y a ni réfraction ni projection.</translation>
    </message>
    <message>
      <source>The frame is local. It follows the Earth's curvature, and its scale is true at a height of {level:.0f} m.</source>
      <translation>Le repère est local. Il suit la courbure de la Terre, et son échelle est exacte à une hauteur de {level:.0f} m.</translation>
    </message>
    <message>
      <source>The gravity field is left out, and σ does not allow for it. 30 cc would move a point by 5 mm for 100 m of height.</source>
      <translation>Le champ de pesanteur est ignoré, et σ n'en tient pas compte. 30 cc déplaceraient un point de 5 mm pour 100 m de hauteur.</translation>
    </message>
    <message>
      <source>Nothing tells the deflection of the vertical, so it is taken as nil. σ allows for what such relief may give.</source>
      <translation>Rien ne donne la déviation de la verticale : elle est prise nulle. σ tient compte de ce qu'un tel relief peut produire.</translation>
    </message>
    <message>
      <source>A prism or instrument height is checked only where its point is also reached at another height.</source>
      <translation>Une hauteur de prisme ou d'instrument n'est contrôlée que si son point est aussi atteint à une autre hauteur.</translation>
    </message>
    <message>
      <source>The points that are held with no σ are taken as exact, so σ is relative to them.</source>
      <translation>Les points tenus sans σ sont pris pour exacts : σ leur est donc relatif.</translation>
    </message>
    <message>
      <source>directions</source>
      <translation>directions</translation>
    </message>
    <message>
      <source>azimuths</source>
      <translation>azimuts</translation>
    </message>
    <message>
      <source>zenith angles</source>
      <translation>angles zénithaux</translation>
    </message>
    <message>
      <source>distances</source>
      <translation>distances</translation>
    </message>
    <message>
      <source>levelling</source>
      <translation>dénivelées</translation>
    </message>
    <message>
      <source>centrings</source>
      <translation>centrages</translation>
    </message>
    <message>
      <source>known points</source>
      <translation>points connus</translation>
    </message>
    <message>
      <source>set-ups</source>
      <translation>mises en station</translation>
    </message>
    <message>
      <source>direction</source>
      <translation>direction</translation>
    </message>
    <message>
      <source>angle</source>
      <translation>angle</translation>
    </message>
    <message>
      <source>azimuth</source>
      <translation>azimut</translation>
    </message>
    <message>
      <source>zenith angle</source>
      <translation>angle zénithal</translation>
    </message>
    <message>
      <source>slope distance</source>
      <translation>distance inclinée</translation>
    </message>
    <message>
      <source>horizontal distance</source>
      <translation>distance horizontale</translation>
    </message>
    <message>
      <source>distance on the ellipsoid</source>
      <translation>distance sur l'ellipsoïde</translation>
    </message>
    <message>
      <source>levelled Δn</source>
      <translation>Δn nivelée</translation>
    </message>
    <message>
      <source>centring, east</source>
      <translation>centrage, est</translation>
    </message>
    <message>
      <source>centring, north</source>
      <translation>centrage, nord</translation>
    </message>
    <message>
      <source>known east</source>
      <translation>est connu</translation>
    </message>
    <message>
      <source>known north</source>
      <translation>nord connu</translation>
    </message>
    <message>
      <source>known ellipsoidal height</source>
      <translation>hauteur ellipsoïdale connue</translation>
    </message>
    <message>
      <source>known altitude</source>
      <translation>altitude connue</translation>
    </message>
    <message>
      <source>set-up, east</source>
      <translation>mise en station, est</translation>
    </message>
    <message>
      <source>set-up, north</source>
      <translation>mise en station, nord</translation>
    </message>
    <message>
      <source>set-up, height</source>
      <translation>mise en station, hauteur</translation>
    </message>
    <message>
      <source>The known points {first} and {second} fit each other's coordinates: the two names may be swapped. Put them right, or do not hold them.</source>
      <translation>Les points connus {first} et {second} conviennent aux coordonnées l'un de l'autre : les deux noms sont peut-être intervertis. Corrigez-les, ou ne les tenez pas.</translation>
    </message>
    <message>
      <source>The known points are a mirror image of the survey. Check that their east and north are not swapped, and that the directions run clockwise.</source>
      <translation>Les points connus sont l'image du levé dans un miroir. Vérifiez que leur est et leur nord ne sont pas intervertis, et que les directions tournent dans le sens horaire.</translation>
    </message>
    <message>
      <source>The geoid grid does not cover this point. Check its coordinates, or choose another grid.</source>
      <translation>La grille de géoïde ne couvre pas ce point. Vérifiez ses coordonnées, ou choisissez une autre grille.</translation>
    </message>
    <message>
      <source>Write EN, H or ENH for what is held, or leave this empty.</source>
      <translation>Écrivez EN, H ou ENH pour ce qui est tenu, ou laissez vide.</translation>
    </message>
    <message>
      <source>This point is held here, but has no such value. Give it, or change what is held.</source>
      <translation>Ce point est tenu ici, mais n'a pas cette valeur. Donnez-la, ou changez ce qui est tenu.</translation>
    </message>
    <message>
      <source>ΔX, ΔY and ΔZ need a point on the Earth. Give one its coordinates, with their system.</source>
      <translation>ΔX, ΔY et ΔZ demandent un point sur la Terre. Donnez à l'un ses coordonnées, avec leur système.</translation>
    </message>
    <message>
      <source>No covariance has these three correlations. Check them: each lies between −1 and 1.</source>
      <translation>Aucune covariance n'a ces trois corrélations. Vérifiez-les : chacune est comprise entre −1 et 1.</translation>
    </message>
    <message>
      <source>Check these values against the field book, or measure again.</source>
      <translation>Vérifiez ces valeurs dans le carnet, ou mesurez de nouveau.</translation>
    </message>
    <message>
      <source>Check the observations, and what you said of their quality.</source>
      <translation>Vérifiez les observations, et ce que vous avez dit de leur qualité.</translation>
    </message>
    <message>
      <source>Mend this before you sign.</source>
      <translation>Corrigez cela avant de signer.</translation>
    </message>
    <message>
      <source>Add observations there, or sign knowing it.</source>
      <translation>Ajoutez-y des observations, ou signez en le sachant.</translation>
    </message>
    <message>
      <source>Get terrain and geoid for this site</source>
      <translation>Obtenir le terrain et le géoïde du site</translation>
    </message>
    <message>
      <source>Check that campaign, or sign knowing it.</source>
      <translation>Vérifiez cette campagne, ou signez en le sachant.</translation>
    </message>
    <message>
      <source>Compare the two readings. Mark the references that you trust, or add one.</source>
      <translation>Comparez les deux lectures. Désignez les références sûres, ou ajoutez-en une.</translation>
    </message>
    <message>
      <source>Name the instrument and the staff of each campaign.</source>
      <translation>Nommez l'instrument et la mire de chaque campagne.</translation>
    </message>
    <message>
      <source>Check these names, or sign knowing it.</source>
      <translation>Vérifiez ces noms, ou signez en le sachant.</translation>
    </message>
    <message>
      <source>Give the coordinates of two points.</source>
      <translation>Donnez les coordonnées de deux points.</translation>
    </message>
    <message>
      <source>Give each campaign its water level and each mark its coordinates, or sign knowing it.</source>
      <translation>Donnez à chaque campagne sa cote d'eau et à chaque repère ses coordonnées, ou signez en connaissance de cause.</translation>
    </message>
    <message>
      <source>Give this survey the gravity and the kind of height of the earlier one, or compare it with none.</source>
      <translation>Donnez à ce lever la pesanteur et le type d'altitudes du précédent, ou ne le comparez à aucun.</translation>
    </message>
    <message>
      <source>Angles given in</source>
      <translation>Angles saisis en</translation>
    </message>
    <message>
      <source>gon</source>
      <translation>gons</translation>
    </message>
    <message>
      <source>decimal degrees</source>
      <translation>degrés décimaux</translation>
    </message>
    <message>
      <source>DDD.MMSS</source>
      <translation>DDD.MMSS</translation>
    </message>
    <message>
      <source>Heights are</source>
      <translation>Les hauteurs sont des</translation>
    </message>
    <message>
      <source>ellipsoidal heights</source>
      <translation>hauteurs ellipsoïdales</translation>
    </message>
    <message>
      <source>altitudes</source>
      <translation>altitudes</translation>
    </message>
    <message>
      <source>The column X is</source>
      <translation>La colonne X est</translation>
    </message>
    <message>
      <source>the east</source>
      <translation>l'est</translation>
    </message>
    <message>
      <source>the north</source>
      <translation>le nord</translation>
    </message>
    <message>
      <source>In a level book, one name is always one point</source>
      <translation>Dans un carnet de nivellement, un nom désigne toujours un seul point</translation>
    </message>
    <message>
      <source>Refraction</source>
      <translation>Réfraction</translation>
    </message>
    <message>
      <source>from reciprocal sights</source>
      <translation>par visées réciproques</translation>
    </message>
    <message>
      <source>already corrected</source>
      <translation>déjà corrigée</translation>
    </message>
    <message>
      <source>given k or temperature gradient</source>
      <translation>k ou gradient de température</translation>
    </message>
    <message>
      <source>Formula</source>
      <translation>Formule</translation>
    </message>
    <message>
      <source>exact</source>
      <translation>exacte</translation>
    </message>
    <message>
      <source>Touzé's</source>
      <translation>celle de Touzé</translation>
    </message>
    <message>
      <source>Leave out sights to other points</source>
      <translation>Écarter les visées vers d'autres points</translation>
    </message>
    <message>
      <source>Each angle is already the mean of both faces</source>
      <translation>Chaque angle est déjà la moyenne des deux cercles</translation>
    </message>
    <message>
      <source>GNSS heights by</source>
      <translation>Hauteurs GNSS par</translation>
    </message>
    <message>
      <source>not stated</source>
      <translation>non indiqué</translation>
    </message>
    <message>
      <source>long static, 3.5 mm</source>
      <translation>statique long, 3,5 mm</translation>
    </message>
    <message>
      <source>rapid static, 8 mm</source>
      <translation>statique rapide, 8 mm</translation>
    </message>
    <message>
      <source>RTK, 15 mm</source>
      <translation>RTK, 15 mm</translation>
    </message>
    <message>
      <source>my own σ</source>
      <translation>mon propre σ</translation>
    </message>
    <message>
      <source>Change of ξ, η over 1 km (empty: by the relief)</source>
      <translation>Variation de ξ, η sur 1 km (vide : selon le relief)</translation>
    </message>
    <message>
      <source>Correct the distances for that air</source>
      <translation>Corriger les distances de cette atmosphère</translation>
    </message>
    <message>
      <source>Scale to add to the distances</source>
      <translation>Échelle à ajouter aux distances</translation>
    </message>
    <message>
      <source>Constant to add to the distances</source>
      <translation>Constante à ajouter aux distances</translation>
    </message>
    <message>
      <source>k of one-way sights</source>
      <translation>k des visées non réciproques</translation>
    </message>
    <message>
      <source>σ of that k</source>
      <translation>σ de ce k</translation>
    </message>
    <message>
      <source>Or temperature gradient</source>
      <translation>Ou gradient de température</translation>
    </message>
    <message>
      <source>σ of the gradient</source>
      <translation>σ du gradient</translation>
    </message>
    <message>
      <source>Temperature</source>
      <translation>Température</translation>
    </message>
    <message>
      <source>Pressure (empty: standard)</source>
      <translation>Pression (vide : standard)</translation>
    </message>
    <message>
      <source>σ of one pointing</source>
      <translation>σ d'un pointé</translation>
    </message>
    <message>
      <source>σ of a corrected angle</source>
      <translation>σ d'un angle corrigé</translation>
    </message>
    <message>
      <source>σ of the index error, in one face</source>
      <translation>σ de l'erreur d'index, sur un cercle</translation>
    </message>
    <message>
      <source>σ of k between a pair's ends</source>
      <translation>σ de k entre les deux sens</translation>
    </message>
    <message>
      <source>σ of a distance, constant</source>
      <translation>σ d'une distance, constant</translation>
    </message>
    <message>
      <source>σ of a distance, proportional</source>
      <translation>σ d'une distance, proportionnel</translation>
    </message>
    <message>
      <source>σ of a GNSS height</source>
      <translation>σ d'une hauteur GNSS</translation>
    </message>
    <message>
      <source>σ of hi and of ht</source>
      <translation>σ de hi et de hp</translation>
    </message>
    <message>
      <source>σ of the radius R</source>
      <translation>σ du rayon R</translation>
    </message>
    <message>
      <source>Distance against coordinates</source>
      <translation>Écart admis aux coordonnées</translation>
    </message>
    <message>
      <source>Geoid grid</source>
      <translation>Grille de géoïde</translation>
    </message>
    <message>
      <source>Terrain model</source>
      <translation>Modèle de terrain</translation>
    </message>
    <message>
      <source>Finer local model</source>
      <translation>Modèle local fin</translation>
    </message>
    <message>
      <source>World geoid (empty: EGM96)</source>
      <translation>Géoïde mondial (vide : EGM96)</translation>
    </message>
    <message>
      <source>Reservoirs</source>
      <translation>Retenues</translation>
    </message>
    <message>
      <source>Draw the model around the site</source>
      <translation>Dessiner le modèle autour du site</translation>
    </message>
    <message>
      <source>Long sections follow the ground</source>
      <translation>Les longues sections suivent le sol</translation>
    </message>
    <message>
      <source>Grid slopes</source>
      <translation>Pentes</translation>
    </message>
    <message>
      <source>bilinear</source>
      <translation>bilinéaires</translation>
    </message>
    <message>
      <source>bicubic spline</source>
      <translation>spline bicubique</translation>
    </message>
    <message>
      <source>Touzé's four nodes</source>
      <translation>les quatre nœuds de Touzé</translation>
    </message>
    <message>
      <source>Or reference ξ</source>
      <translation>Ou ξ de référence</translation>
    </message>
    <message>
      <source>and reference η</source>
      <translation>et η de référence</translation>
    </message>
    <message>
      <source>σ of each</source>
      <translation>σ de chacun</translation>
    </message>
    <message>
      <source>Sets of two faces planned</source>
      <translation>Séries prévues (deux cercles)</translation>
    </message>
    <message>
      <source>Prediction</source>
      <translation>Prédiction</translation>
    </message>
    <message>
      <source>Touzé's regression</source>
      <translation>la régression de Touzé</translation>
    </message>
    <message>
      <source>collocation</source>
      <translation>collocation</translation>
    </message>
    <message>
      <source>Points in the regression</source>
      <translation>Points de la régression</translation>
    </message>
    <message>
      <source>local (Touzé's)</source>
      <translation>locale (de Touzé)</translation>
    </message>
    <message>
      <source>rigorous</source>
      <translation>rigoureuse</translation>
    </message>
    <message>
      <source>Heights</source>
      <translation>Altitudes</translation>
    </message>
    <message>
      <source>g (m/s² or mGal)</source>
      <translation>g (m/s² ou mGal)</translation>
    </message>
    <message>
      <source>g′ along the terrain</source>
      <translation>g′ le long du terrain</translation>
    </message>
    <message>
      <source>α, β raster</source>
      <translation>Raster α, β</translation>
    </message>
    <message>
      <source>Level and staff</source>
      <translation>Niveau et mire</translation>
    </message>
    <message>
      <source>precise level, invar staff</source>
      <translation>niveau de précision, mire invar</translation>
    </message>
    <message>
      <source>digital level, fibreglass staff</source>
      <translation>niveau numérique, mire en fibre de verre</translation>
    </message>
    <message>
      <source>builder's level</source>
      <translation>niveau de chantier</translation>
    </message>
    <message>
      <source>my own σ and tolerances</source>
      <translation>mes propres σ et tolérances</translation>
    </message>
    <message>
      <source>That σ is of 1 km</source>
      <translation>Ce σ est celui d'un km</translation>
    </message>
    <message>
      <source>run once</source>
      <translation>en aller simple</translation>
    </message>
    <message>
      <source>run both ways</source>
      <translation>en aller-retour</translation>
    </message>
    <message>
      <source>Known heights are</source>
      <translation>Altitudes connues</translation>
    </message>
    <message>
      <source>held fixed</source>
      <translation>fixées</translation>
    </message>
    <message>
      <source>weighted by their σ</source>
      <translation>pondérées par leur σ</translation>
    </message>
    <message>
      <source>Scale σ by the variance factor, even downwards</source>
      <translation>Mettre σ à l'échelle du facteur de variance, même à la baisse</translation>
    </message>
    <message>
      <source>Both surveys used the same staff</source>
      <translation>Les deux levers ont employé la même mire</translation>
    </message>
    <message>
      <source>σ of the levelling</source>
      <translation>σ du nivellement</translation>
    </message>
    <message>
      <source>σ of the staff's scale</source>
      <translation>σ de l'échelle de la mire</translation>
    </message>
    <message>
      <source>Tolerance of a loop or a line</source>
      <translation>Tolérance d'une boucle ou d'une ligne</translation>
    </message>
    <message>
      <source>Of a double run, by one way</source>
      <translation>D'un aller-retour, selon l'aller</translation>
    </message>
    <message>
      <source>b, for √(bL + L²) in place of √L</source>
      <translation>b, pour √(bL + L²) au lieu de √L</translation>
    </message>
    <message>
      <source>A correction matters from</source>
      <translation>Une correction compte dès</translation>
    </message>
    <message>
      <source>Name of the tolerance</source>
      <translation>Nom de la tolérance</translation>
    </message>
    <message>
      <source>a, for a loop or a line</source>
      <translation>a, pour une boucle ou un cheminement</translation>
    </message>
    <message>
      <source>a, for a double run by one way</source>
      <translation>a, pour un aller-retour, sur l'aller</translation>
    </message>
    <message>
      <source>c, added to a √L</source>
      <translation>c, ajouté à a √L</translation>
    </message>
    <message>
      <source>b, for a √(bL + L²)</source>
      <translation>b, pour a √(bL + L²)</translation>
    </message>
    <message>
      <source>Coordinate system</source>
      <translation>Système de coordonnées</translation>
    </message>
    <message>
      <source>Height datum</source>
      <translation>Système altimétrique</translation>
    </message>
    <message>
      <source>Logo for the report</source>
      <translation>Logo du rapport</translation>
    </message>
    <message>
      <source>Gravity field</source>
      <translation>Champ de pesanteur</translation>
    </message>
    <message>
      <source>the model, refined by the survey</source>
      <translation>le modèle, affiné par le levé</translation>
    </message>
    <message>
      <source>the model alone</source>
      <translation>le modèle seul</translation>
    </message>
    <message>
      <source>none</source>
      <translation>aucun</translation>
    </message>
    <message>
      <source>Flat frame, as in textbooks</source>
      <translation>Repère plat, comme dans les manuels</translation>
    </message>
    <message>
      <source>Local frame, with no CRS</source>
      <translation>Repère local, sans SCR</translation>
    </message>
    <message>
      <source>Height at which a local frame is true</source>
      <translation>Hauteur à laquelle un repère local est exact</translation>
    </message>
    <message>
      <source>Points whose “Held” is empty</source>
      <translation>Les points sans « Tenu »</translation>
    </message>
    <message>
      <source>are approximate</source>
      <translation>sont approchés</translation>
    </message>
    <message>
      <source>are held</source>
      <translation>sont tenus</translation>
    </message>
    <message>
      <source>Coefficient of refraction k</source>
      <translation>Coefficient de réfraction k</translation>
    </message>
    <message>
      <source>σ of a centring</source>
      <translation>σ d'un centrage</translation>
    </message>
    <message>
      <source>σ of an azimuth</source>
      <translation>σ d'un azimut</translation>
    </message>
    <message>
      <source>Alert from a movement of</source>
      <translation>Seuil sur le déplacement</translation>
    </message>
    <message>
      <source>Alert from a rate of</source>
      <translation>Seuil sur la vitesse</translation>
    </message>
    <message>
      <source>The profile takes marks within</source>
      <translation>Le profil prend les repères à moins de</translation>
    </message>
    <message>
      <source>Compare in plan only</source>
      <translation>Comparer en plan seulement</translation>
    </message>
    <message>
      <source>Comp3D needs projected coordinates. Give the stations in a projected coordinate system.</source>
      <translation>Comp3D demande des coordonnées projetées. Donnez les stations dans un système projeté.</translation>
    </message>
    <message>
      <source>Changes of height</source>
      <translation>Mouvements verticaux</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>Écart</translation>
    </message>
    <message>
      <source>Changes of θ</source>
      <translation>Écarts de θ</translation>
    </message>
    <message>
      <source>Changes of ξ and η</source>
      <translation>Écarts de ξ et η</translation>
    </message>
    <message>
      <source>Rows being typed</source>
      <translation>Lignes en saisie</translation>
    </message>
    <message>
      <source>What differs</source>
      <translation>Ce qui diffère</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tableau</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valeur</translation>
    </message>
    <message>
      <source>Stored</source>
      <translation>Enregistré</translation>
    </message>
    <message>
      <source>Now</source>
      <translation>Maintenant</translation>
    </message>
    <message>
      <source>Horizontal distance</source>
      <translation>Distance horizontale</translation>
    </message>
    <message>
      <source>ξ (north)</source>
      <translation>ξ (nord)</translation>
    </message>
    <message>
      <source>η (east)</source>
      <translation>η (est)</translation>
    </message>
    <message>
      <source>95 % ellipse, major</source>
      <translation>Ellipse à 95 %, grand demi-axe</translation>
    </message>
    <message>
      <source>95 % ellipse, minor</source>
      <translation>Ellipse à 95 %, petit demi-axe</translation>
    </message>
    <message>
      <source>Azimuth of the major axis</source>
      <translation>Azimut du grand axe</translation>
    </message>
    <message>
      <source>Correlation of ξ and η</source>
      <translation>Corrélation de ξ et η</translation>
    </message>
    <message>
      <source>Best-known azimuth</source>
      <translation>Azimut le mieux connu</translation>
    </message>
    <message>
      <source>θ in that azimuth</source>
      <translation>θ dans cet azimut</translation>
    </message>
    <message>
      <source>σ in that azimuth</source>
      <translation>σ dans cet azimut</translation>
    </message>
    <message>
      <source>Effect of an unseen error</source>
      <translation>Effet d'une faute inaperçue</translation>
    </message>
    <message>
      <source>Unchecked</source>
      <translation>Non contrôlé</translation>
    </message>
    <message>
      <source>Smallest error caught</source>
      <translation>Plus petite faute décelée</translation>
    </message>
    <message>
      <source>Share of the zenith angle</source>
      <translation>Part de l'angle zénithal</translation>
    </message>
    <message>
      <source>Share of refraction</source>
      <translation>Part de la réfraction</translation>
    </message>
    <message>
      <source>Share of the distance</source>
      <translation>Part de la distance</translation>
    </message>
    <message>
      <source>Share of Δh</source>
      <translation>Part de Δh</translation>
    </message>
    <message>
      <source>Share of R</source>
      <translation>Part de R</translation>
    </message>
    <message>
      <source>θ along the sights</source>
      <translation>θ le long des visées</translation>
    </message>
    <message>
      <source>Meridian convergence</source>
      <translation>Convergence du méridien</translation>
    </message>
    <message>
      <source>Radius R</source>
      <translation>Rayon R</translation>
    </message>
    <message>
      <source>Δh, optical centres</source>
      <translation>Δh, centres optiques</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Résidu</translation>
    </message>
    <message>
      <source>Residual / σ</source>
      <translation>Résidu / σ</translation>
    </message>
    <message>
      <source>Reference θ</source>
      <translation>θ de référence</translation>
    </message>
    <message>
      <source>σ of the reference</source>
      <translation>σ de la référence</translation>
    </message>
    <message>
      <source>Measured − reference</source>
      <translation>Mesure − référence</translation>
    </message>
    <message>
      <source>σ of the difference</source>
      <translation>σ de l'écart</translation>
    </message>
    <message>
      <source>Reference θ at the station</source>
      <translation>θ de référence à la station</translation>
    </message>
    <message>
      <source>Reference θ at the target</source>
      <translation>θ de référence au point visé</translation>
    </message>
    <message>
      <source>Ground term −Ω/s</source>
      <translation>Terme au sol −Ω/s</translation>
    </message>
    <message>
      <source>In the solution</source>
      <translation>Dans la solution</translation>
    </message>
    <message>
      <source>Measurements</source>
      <translation>Mesures</translation>
    </message>
    <message>
      <source>Variance factor</source>
      <translation>Facteur de variance</translation>
    </message>
    <message>
      <source>ξ, η of the site</source>
      <translation>ξ, η du site</translation>
    </message>
    <message>
      <source>ξ, η at the stations</source>
      <translation>ξ, η aux stations</translation>
    </message>
    <message>
      <source>What would help most</source>
      <translation>Ce qui aiderait le plus</translation>
    </message>
    <message>
      <source>Effect of an unseen error, then</source>
      <translation>Effet d'une faute inaperçue, ensuite</translation>
    </message>
    <message>
      <source>Reciprocal and eccentric pairs</source>
      <translation>Visées réciproques et quasi réciproques</translation>
    </message>
    <message>
      <source>θ, reciprocal</source>
      <translation>θ, réciproque</translation>
    </message>
    <message>
      <source>θ, eccentric</source>
      <translation>θ, quasi réciproque</translation>
    </message>
    <message>
      <source>Difference</source>
      <translation>Écart</translation>
    </message>
    <message>
      <source>Geoid height N</source>
      <translation>Cote du géoïde N</translation>
    </message>
    <message>
      <source>Corrected sights</source>
      <translation>Visées corrigées</translation>
    </message>
    <message>
      <source>Zenith angle from the normal</source>
      <translation>Angle zénithal depuis la normale</translation>
    </message>
    <message>
      <source>Effect on the angle</source>
      <translation>Effet sur l'angle</translation>
    </message>
    <message>
      <source>Ellipsoidal Δh</source>
      <translation>Δh ellipsoïdale</translation>
    </message>
    <message>
      <source>Effect on Δh</source>
      <translation>Effet sur Δh</translation>
    </message>
    <message>
      <source>Effect on the distance</source>
      <translation>Effet sur la distance</translation>
    </message>
    <message>
      <source>θ of the survey alone</source>
      <translation>θ du lever seul</translation>
    </message>
    <message>
      <source>θ of the reference alone</source>
      <translation>θ de la référence seule</translation>
    </message>
    <message>
      <source>Survey and reference together</source>
      <translation>Lever et référence ensemble</translation>
    </message>
    <message>
      <source>Expected θ</source>
      <translation>θ attendu</translation>
    </message>
    <message>
      <source>Expected σ θ</source>
      <translation>σ θ attendu</translation>
    </message>
    <message>
      <source>Expected ellipse</source>
      <translation>Ellipse attendue</translation>
    </message>
    <message>
      <source>new station</source>
      <translation>nouvelle station</translation>
    </message>
    <message>
      <source>Model's deflection at the stations</source>
      <translation>Déviation du modèle aux stations</translation>
    </message>
    <message>
      <source>Model's deflection on the ground</source>
      <translation>Déviation du modèle au sol</translation>
    </message>
    <message>
      <source>Model's α on the ground</source>
      <translation>α du modèle au sol</translation>
    </message>
    <message>
      <source>Side of the cell</source>
      <translation>Côté de la maille</translation>
    </message>
    <message>
      <source>Deepest point</source>
      <translation>Point le plus bas</translation>
    </message>
    <message>
      <source>Area, in km²</source>
      <translation>Surface, en km²</translation>
    </message>
    <message>
      <source>Volume, in hm³</source>
      <translation>Volume, en hm³</translation>
    </message>
    <message>
      <source>Bed</source>
      <translation>Fond</translation>
    </message>
    <message>
      <source>estimated</source>
      <translation>estimé</translation>
    </message>
    <message>
      <source>from the terrain</source>
      <translation>d'après le terrain</translation>
    </message>
    <message>
      <source>Shores of the reservoirs</source>
      <translation>Rives des retenues</translation>
    </message>
    <message>
      <source>Data sources</source>
      <translation>Sources des données</translation>
    </message>
    <message>
      <source>A curve for each date. The band is the 95 % interval of the last.</source>
      <translation>Une courbe par date. La bande est l'intervalle à 95 % de la dernière.</translation>
    </message>
    <message>
      <source>The marks are ranged along the direction in which they spread most.</source>
      <translation>Les repères sont rangés selon la direction où ils s'étendent le plus.</translation>
    </message>
    <message>
      <source>Profile: {component}</source>
      <translation>Profil : {component}</translation>
    </message>
    <message>
      <source>History of {name}</source>
      <translation>Historique de {name}</translation>
    </message>
    <message>
      <source>{name} against the water level</source>
      <translation>{name} selon la cote de retenue</translation>
    </message>
    <message>
      <source>{name} against the temperature</source>
      <translation>{name} selon la température</translation>
    </message>
    <message>
      <source>{name}, 95 %</source>
      <translation>{name}, 95 %</translation>
    </message>
    <message>
      <source>Line of the file</source>
      <translation>Ligne du fichier</translation>
    </message>
    <message>
      <source>Skipped lines</source>
      <translation>Lignes ignorées</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Fichier</translation>
    </message>
    <message>
      <source>Reason</source>
      <translation>Raison</translation>
    </message>
    <message>
      <source>Repeated names</source>
      <translation>Noms répétés</translation>
    </message>
    <message>
      <source>Same point?</source>
      <translation>Même point ?</translation>
    </message>
    <message>
      <source>Earlier line</source>
      <translation>Ligne antérieure</translation>
    </message>
    <message>
      <source>Gap in height</source>
      <translation>Écart de hauteur</translation>
    </message>
    <message>
      <source>Imported as</source>
      <translation>Importé sous</translation>
    </message>
    <message>
      <source>Joined</source>
      <translation>Réuni</translation>
    </message>
    <message>
      <source>Columns</source>
      <translation>Colonnes</translation>
    </message>
    <message>
      <source>Header</source>
      <translation>En-tête</translation>
    </message>
    <message>
      <source>Read as</source>
      <translation>Lue comme</translation>
    </message>
    <message>
      <source>Ω, local formula</source>
      <translation>Ω, formule locale</translation>
    </message>
    <message>
      <source>RBF points (IGN)</source>
      <translation>Points du RBF (IGN)</translation>
    </message>
    <message>
      <source>Site</source>
      <translation>Site</translation>
    </message>
    <message>
      <source>Corrected heights</source>
      <translation>Altitudes corrigées</translation>
    </message>
    <message>
      <source>Ω, rigorous</source>
      <translation>Ω, formule rigoureuse</translation>
    </message>
    <message>
      <source>Δn from the known mark</source>
      <translation>Δn depuis le repère connu</translation>
    </message>
    <message>
      <source>σ from the levelling</source>
      <translation>σ dû au nivellement</translation>
    </message>
    <message>
      <source>σ from gravity</source>
      <translation>σ dû à la pesanteur</translation>
    </message>
    <message>
      <source>σ from the known heights</source>
      <translation>σ dû aux altitudes connues</translation>
    </message>
    <message>
      <source>σ from the staff's scale</source>
      <translation>σ dû à l'échelle de la mire</translation>
    </message>
    <message>
      <source>Corrected sections</source>
      <translation>Sections corrigées</translation>
    </message>
    <message>
      <source>Part of Ω from the route</source>
      <translation>Part de Ω due au trajet</translation>
    </message>
    <message>
      <source>Before correction</source>
      <translation>Avant correction</translation>
    </message>
    <message>
      <source>After correction</source>
      <translation>Après correction</translation>
    </message>
    <message>
      <source>Misclosures</source>
      <translation>Fermetures</translation>
    </message>
    <message>
      <source>Path</source>
      <translation>Cheminement</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Tolérance</translation>
    </message>
    <message>
      <source>GNSS check</source>
      <translation>Contrôle GNSS</translation>
    </message>
    <message>
      <source>Up</source>
      <translation>Hauteur</translation>
    </message>
    <message>
      <source>Radial</source>
      <translation>Radial</translation>
    </message>
    <message>
      <source>Tangential</source>
      <translation>Tangentiel</translation>
    </message>
    <message>
      <source>East since the last</source>
      <translation>Est depuis la précédente</translation>
    </message>
    <message>
      <source>North since the last</source>
      <translation>Nord depuis la précédente</translation>
    </message>
    <message>
      <source>Up since the last</source>
      <translation>Hauteur depuis la précédente</translation>
    </message>
    <message>
      <source>Water's pull, east</source>
      <translation>Attraction de l'eau, est</translation>
    </message>
    <message>
      <source>Water's pull, north</source>
      <translation>Attraction de l'eau, nord</translation>
    </message>
    <message>
      <source>Water's pull, up</source>
      <translation>Attraction de l'eau, en hauteur</translation>
    </message>
    <message>
      <source>Would be seen, in plan</source>
      <translation>Décelable en plan</translation>
    </message>
    <message>
      <source>Would be seen, in height</source>
      <translation>Décelable en hauteur</translation>
    </message>
    <message>
      <source>Would be seen alone, in plan</source>
      <translation>Décelable seul, en plan</translation>
    </message>
    <message>
      <source>Would be seen alone, in height</source>
      <translation>Décelable seul, en hauteur</translation>
    </message>
    <message>
      <source>Major semi-axis, 95 %</source>
      <translation>Grand demi-axe, 95 %</translation>
    </message>
    <message>
      <source>Minor semi-axis, 95 %</source>
      <translation>Petit demi-axe, 95 %</translation>
    </message>
    <message>
      <source>Bearing of the major axis</source>
      <translation>Gisement du grand axe</translation>
    </message>
    <message>
      <source>Distance along the line</source>
      <translation>Distance le long de la ligne</translation>
    </message>
    <message>
      <source>In plan, since</source>
      <translation>En plan, depuis</translation>
    </message>
    <message>
      <source>In height, since</source>
      <translation>En hauteur, depuis</translation>
    </message>
    <message>
      <source>Shown from</source>
      <translation>Affiché du</translation>
    </message>
    <message>
      <source>Shown until</source>
      <translation>Affiché jusqu'au</translation>
    </message>
    <message>
      <source>Of the last campaign</source>
      <translation>De la dernière campagne</translation>
    </message>
    <message>
      <source>Largest of its campaign</source>
      <translation>Le plus grand de sa campagne</translation>
    </message>
    <message>
      <source>Remark</source>
      <translation>Remarque</translation>
    </message>
    <message>
      <source>Movements</source>
      <translation>Déplacements</translation>
    </message>
    <message>
      <source>Movements since the first campaign</source>
      <translation>Déplacements depuis la première campagne</translation>
    </message>
    <message>
      <source>References</source>
      <translation>Références</translation>
    </message>
    <message>
      <source>The other reading</source>
      <translation>L'autre lecture</translation>
    </message>
    <message>
      <source>Marks by dates</source>
      <translation>Repères par date</translation>
    </message>
    <message>
      <source>Rates</source>
      <translation>Vitesses</translation>
    </message>
    <message>
      <source>first campaign</source>
      <translation>origine</translation>
    </message>
    <message>
      <source>still</source>
      <translation>immobile</translation>
    </message>
    <message>
      <source>in doubt</source>
      <translation>douteux</translation>
    </message>
    <message>
      <source>not compared</source>
      <translation>non comparée</translation>
    </message>
    <message>
      <source>T, references</source>
      <translation>T, références</translation>
    </message>
    <message>
      <source>T, stable points</source>
      <translation>T, points stables</translation>
    </message>
    <message>
      <source>T, all points</source>
      <translation>T, tous les points</translation>
    </message>
    <message>
      <source>Campaigns and their tests</source>
      <translation>Campagnes et leurs tests</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Verdict</translation>
    </message>
    <message>
      <source>Moved</source>
      <translation>Déplacés</translation>
    </message>
    <message>
      <source>Stable</source>
      <translation>Stables</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>Limite</translation>
    </message>
    <message>
      <source>Redundancy</source>
      <translation>Redondance</translation>
    </message>
    <message>
      <source>Year</source>
      <translation>Année</translation>
    </message>
    <message>
      <source>Candidates set aside</source>
      <translation>Candidats écartés</translation>
    </message>
    <message>
      <source>Alerts</source>
      <translation>Dépassements de seuil</translation>
    </message>
    <message>
      <source>Movement</source>
      <translation>Déplacement</translation>
    </message>
    <message>
      <source>Threshold</source>
      <translation>Seuil</translation>
    </message>
    <message>
      <source>Rate</source>
      <translation>Vitesse</translation>
    </message>
    <message>
      <source>Significant</source>
      <translation>Significatif</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>oui</translation>
    </message>
    <message>
      <source>no</source>
      <translation>non</translation>
    </message>
    <message>
      <source>Segment</source>
      <translation>Segment</translation>
    </message>
    <message>
      <source>In plan, since {date}.</source>
      <translation>En plan, depuis la campagne {date}.</translation>
    </message>
    <message>
      <source>In height, since {date}.</source>
      <translation>En hauteur, depuis la campagne {date}.</translation>
    </message>
    <message>
      <source>Against the marks around it: {movement}.</source>
      <translation>Par rapport aux repères voisins : {movement}.</translation>
    </message>
    <message>
      <source>Adjusted points</source>
      <translation>Points compensés</translation>
    </message>
    <message>
      <source>σ east</source>
      <translation>σ est</translation>
    </message>
    <message>
      <source>σ up</source>
      <translation>σ hauteur</translation>
    </message>
    <message>
      <source>Field's effect, east</source>
      <translation>Effet du champ, est</translation>
    </message>
    <message>
      <source>Field's effect, north</source>
      <translation>Effet du champ, nord</translation>
    </message>
    <message>
      <source>Field's effect, up</source>
      <translation>Effet du champ, hauteur</translation>
    </message>
    <message>
      <source>Points not computed</source>
      <translation>Points non calculés</translation>
    </message>
    <message>
      <source>What the gravity field changed</source>
      <translation>Ce que le champ de pesanteur a changé</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Type</translation>
    </message>
    <message>
      <source>Angle</source>
      <translation>Angle</translation>
    </message>
    <message>
      <source>Correlation with the row before</source>
      <translation>Corrélation avec la ligne précédente</translation>
    </message>
    <message>
      <source>Correlation of a baseline's third row with its first</source>
      <translation>Corrélation de la troisième composante d'une ligne de base avec la première</translation>
    </message>
    <message>
      <source>Observations</source>
      <translation>Observations</translation>
    </message>
    <message>
      <source>Test w</source>
      <translation>Test w</translation>
    </message>
    <message>
      <source>Effect of that error</source>
      <translation>Effet de cette faute</translation>
    </message>
    <message>
      <source>Pointings</source>
      <translation>Pointés</translation>
    </message>
    <message>
      <source>Error between the faces</source>
      <translation>Erreur entre les cercles</translation>
    </message>
    <message>
      <source>Scatter of a pointing</source>
      <translation>Dispersion d'un pointé</translation>
    </message>
    <message>
      <source>Scatter of a distance</source>
      <translation>Dispersion d'une distance</translation>
    </message>
    <message>
      <source>Row</source>
      <translation>Ligne</translation>
    </message>
    <message>
      <source>Faces and sets</source>
      <translation>Cercles et séries</translation>
    </message>
    <message>
      <source>Observations reduced to the ellipsoid's normal</source>
      <translation>Observations réduites à la normale à l'ellipsoïde</translation>
    </message>
    <message>
      <source>Correction</source>
      <translation>Correction</translation>
    </message>
    <message>
      <source>Variance factor of each kind</source>
      <translation>Facteur de variance de chaque type</translation>
    </message>
    <message>
      <source>Default σ multiplied by</source>
      <translation>σ par défaut multiplié par</translation>
    </message>
    <message>
      <source>measured</source>
      <translation>mesure</translation>
    </message>
    <message>
      <source>reference</source>
      <translation>référence</translation>
    </message>
    <message>
      <source>total</source>
      <translation>total</translation>
    </message>
    <message>
      <source>heights</source>
      <translation>hauteurs</translation>
    </message>
    <message>
      <source>angles</source>
      <translation>angles</translation>
    </message>
    <message>
      <source>regression</source>
      <translation>régression</translation>
    </message>
    <message>
      <source>value used</source>
      <translation>valeur retenue</translation>
    </message>
    <message>
      <source>Δn from {name}</source>
      <translation>Δn depuis {name}</translation>
    </message>
    <message>
      <source>Touzé's local formula, from g and g′ at {name} alone, for any climb or descent from there.</source>
      <translation>Formule locale de Touzé, d'après g et g′ en {name} seulement, pour toute montée ou descente depuis ce point.</translation>
    </message>
    <message>
      <source>The heights and the profile use the rigorous formula, with g at every mark, so their Ω differs from this one.</source>
      <translation>Les altitudes et le profil suivent la formule rigoureuse, avec g à chaque repère : leur Ω diffère donc de celui-ci.</translation>
    </message>
    <message>
      <source>Ω, rigorous formula</source>
      <translation>Ω, formule rigoureuse</translation>
    </message>
    <message>
      <source>Ω is the correction given to the heights, by the rigorous formula.</source>
      <translation>Ω est la correction appliquée aux altitudes, par la formule rigoureuse.</translation>
    </message>
    <message>
      <source>Ω is the correction given to the heights, by Touzé's local formula.</source>
      <translation>Ω est la correction appliquée aux altitudes, par la formule locale de Touzé.</translation>
    </message>
    <message>
      <source>terrain</source>
      <translation>terrain</translation>
    </message>
    <message>
      <source>Distance levelled</source>
      <translation>Distance nivelée</translation>
    </message>
    <message>
      <source>observations</source>
      <translation>observations</translation>
    </message>
    <message>
      <source>expected</source>
      <translation>attendu</translation>
    </message>
    <message>
      <source>Mean zenith angle</source>
      <translation>Angle zénithal moyen</translation>
    </message>
    <message>
      <source>Index error</source>
      <translation>Collimation verticale</translation>
    </message>
    <message>
      <source>Reduced pointings</source>
      <translation>Pointés réduits</translation>
    </message>
    <message>
      <source>Reciprocal pairs</source>
      <translation>Visées réciproques</translation>
    </message>
    <message>
      <source>Trigonometric Δn</source>
      <translation>Δn indirecte</translation>
    </message>
    <message>
      <source>Trigonometric loops</source>
      <translation>Boucles de nivellement indirect</translation>
    </message>
    <message>
      <source>Misclosure</source>
      <translation>Fermeture</translation>
    </message>
    <message>
      <source>σ of the misclosure</source>
      <translation>σ de la fermeture</translation>
    </message>
    <message>
      <source>Flags</source>
      <translation>Indicateurs</translation>
    </message>
    <message>
      <source>Likely cause</source>
      <translation>Cause probable</translation>
    </message>
    <message>
      <source>Two stations would both be named “{name}” in Comp3D. Rename one.</source>
      <translation>Deux stations s'appelleraient « {name} » dans Comp3D. Renommez-en une.</translation>
    </message>
    <message>
      <source>Comp3D needs both ξ and η. Add a sight in another azimuth.</source>
      <translation>Comp3D demande ξ et η. Ajoutez une visée dans un autre azimut.</translation>
    </message>
    <message>
      <source>{pressure:.0f} hPa and {temperature:.0f} °C are not those of the air on a site. Check their units.</source>
      <translation>{pressure:.0f} hPa et {temperature:.0f} °C ne décrivent pas l'air d'un chantier. Vérifiez leurs unités.</translation>
    </message>
    <message>
      <source>The pointings scatter {ratio:.1f} times more than their stated σ. Their own scatter is used instead.</source>
      <translation>Les pointés sont {ratio:.1f} fois plus dispersés que leur σ annoncé. Leur propre dispersion le remplace.</translation>
    </message>
    <message>
      <source>The two faces add up to 360: the angles are in degrees, not gon. Change the angle unit.</source>
      <translation>La somme des deux cercles vaut 360 : les angles sont en degrés et non en gons. Changez l'unité des angles.</translation>
    </message>
    <message>
      <source>The two faces add up to {gon:.3f} gon ({degrees:.3f}°), not a full circle. Check the angles and their unit.</source>
      <translation>La somme des deux cercles vaut {gon:.3f} gon ({degrees:.3f}°) et non un tour. Vérifiez les angles et leur unité.</translation>
    </message>
    <message>
      <source>Zero-length sight. Give two different points and a distance above 0.</source>
      <translation>Visée de longueur nulle. Donnez deux points différents et une distance supérieure à 0.</translation>
    </message>
    <message>
      <source>This height is missing. Give it, even if it is 0.</source>
      <translation>Cette hauteur manque. Donnez-la, même si elle est nulle.</translation>
    </message>
    <message>
      <source>The zenith angle is missing. Give it.</source>
      <translation>L'angle zénithal manque. Donnez-le.</translation>
    </message>
    <message>
      <source>A zenith angle of {value:.6g} radians is impossible. In the library, multiply gon by GON, and degrees by DEGREE.</source>
      <translation>Un angle zénithal de {value:.6g} radians est impossible. Dans la bibliothèque, multipliez les grades par GON, et les degrés par DEGREE.</translation>
    </message>
    <message>
      <source>This sight is vertical. A zenith angle is 100 gon when level.</source>
      <translation>Cette visée est verticale. Un angle zénithal vaut 100 gon à l'horizontale.</translation>
    </message>
    <message>
      <source>The pointings of this sight disagree. Check their heights, angles and distances.</source>
      <translation>Les pointés de cette visée ne concordent pas. Vérifiez leurs hauteurs, angles et distances.</translation>
    </message>
    <message>
      <source>Row {row}: {cause}</source>
      <translation>Ligne {row} : {cause}</translation>
    </message>
    <message>
      <source>No distance was measured on these lines, so their rows are left out: {rows}.</source>
      <translation>Aucune distance n'a été mesurée sur ces lignes, qui sont donc écartées : {rows}.</translation>
    </message>
    <message>
      <source>No distance was measured on this line, in either direction. Give one, or leave the row out.</source>
      <translation>Aucune distance n'a été mesurée sur cette visée, dans aucun sens. Donnez-en une, ou écartez la ligne.</translation>
    </message>
    <message>
      <source>Its distance is {length:.0f} mm from the others.</source>
      <translation>Sa distance s'écarte des autres de {length:.0f} mm.</translation>
    </message>
    <message>
      <source>Its angle is {angle:.0f} cc from the others.</source>
      <translation>Son angle s'écarte des autres de {angle:.0f} cc.</translation>
    </message>
    <message>
      <source>That is {height:.0f} mm at the prism: check its height.</source>
      <translation>Cela fait {height:.0f} mm au prisme : vérifiez sa hauteur.</translation>
    </message>
    <message>
      <source>A virtual or distant base, which is no mark of this site.</source>
      <translation>Une base virtuelle ou lointaine, qui n'est pas un repère de ce site.</translation>
    </message>
    <message>
      <source>No GNSS position was measured, so the grid coordinates are kept instead.</source>
      <translation>Aucune position GNSS n'a été mesurée : les coordonnées planes sont donc gardées à la place.</translation>
    </message>
    <message>
      <source>These bases have an autonomous position: {names}. They and the points measured from them may be off by metres, all together. Use only the differences, or process them again from a known point.</source>
      <translation>Ces bases ont une position autonome : {names}. Elles et les points qui en sont mesurés peuvent être décalés en bloc de plusieurs mètres. N'utilisez que les différences, ou recalculez-les depuis un point connu.</translation>
    </message>
    <message>
      <source>This base has several positions.</source>
      <translation>Cette base a plusieurs positions.</translation>
    </message>
    <message>
      <source>The bases “{one}” and “{other}” are {gap:.3f} m apart. If they are one mark, the points measured from each differ by as much: give it one position.</source>
      <translation>Les bases « {one} » et « {other} » sont à {gap:.3f} m l'une de l'autre. Si c'est un même repère, les points mesurés depuis chacune diffèrent d'autant : donnez-lui une seule position.</translation>
    </message>
    <message>
      <source>These positions were given to the receiver or the software, not measured: {names}. Check them.</source>
      <translation>Ces positions ont été données au récepteur ou au logiciel, et non mesurées : {names}. Vérifiez-les.</translation>
    </message>
    <message>
      <source>The base “{name}” is taken as {height:.3f} m under its antenna, and the file leaves that in doubt. Check its height before you use it as a mark.</source>
      <translation>La base « {name} » est prise à {height:.3f} m sous son antenne, ce que le fichier laisse incertain. Vérifiez sa hauteur avant de l'utiliser comme repère.</translation>
    </message>
    <message>
      <source>Backsight reading</source>
      <translation>Lecture arrière</translation>
    </message>
    <message>
      <source>Intermediate reading</source>
      <translation>Lecture intermédiaire</translation>
    </message>
    <message>
      <source>Foresight reading</source>
      <translation>Lecture avant</translation>
    </message>
    <message>
      <source>Second backsight reading</source>
      <translation>Seconde lecture arrière</translation>
    </message>
    <message>
      <source>Second foresight reading</source>
      <translation>Seconde lecture avant</translation>
    </message>
    <message>
      <source>Length of the backsight</source>
      <translation>Portée arrière</translation>
    </message>
    <message>
      <source>Length of the intermediate sight</source>
      <translation>Portée intermédiaire</translation>
    </message>
    <message>
      <source>Length of the foresight</source>
      <translation>Portée avant</translation>
    </message>
    <message>
      <source>Level book</source>
      <translation>Carnet de nivellement</translation>
    </message>
    <message>
      <source>Staff reading</source>
      <translation>Lecture sur mire</translation>
    </message>
    <message>
      <source>Kind of sight</source>
      <translation>Type de visée</translation>
    </message>
    <message>
      <source>a Cartesian frame, as of a scanner</source>
      <translation>un repère cartésien, comme celui d'un scanner</translation>
    </message>
    <message>
      <source>a polar frame, as of a laser tracker</source>
      <translation>un repère polaire, comme celui d'un laser de poursuite</translation>
    </message>
    <message>
      <source>an axis of rotation</source>
      <translation>un axe de rotation</translation>
    </message>
    <message>
      <source>a constraint of equality</source>
      <translation>une contrainte d'égalité</translation>
    </message>
    <message>
      <source>“{name}” is included twice, or includes itself. Remove this line.</source>
      <translation>« {name} » est inclus deux fois, ou s'inclut lui-même. Retirez cette ligne.</translation>
    </message>
    <message>
      <source>This line has too few values.</source>
      <translation>Cette ligne a trop peu de valeurs.</translation>
    </message>
    <message>
      <source>This line is disabled.</source>
      <translation>Cette ligne est désactivée.</translation>
    </message>
    <message>
      <source>an unknown code</source>
      <translation>un code inconnu</translation>
    </message>
    <message>
      <source>Only the other pair of columns gives coordinates to {names}, so they have none. Import them apart.</source>
      <translation>Seule l'autre paire de colonnes donne des coordonnées à {names}, qui n'en ont donc pas. Importez-les à part.</translation>
    </message>
    <message>
      <source>These columns are not used, since the other pair gives the coordinates: {names}.</source>
      <translation>Ces colonnes ne servent pas, car l'autre paire donne les coordonnées : {names}.</translation>
    </message>
    <message>
      <source>This sheet gives its coordinates in another way than an earlier one. Import them apart.</source>
      <translation>Cette feuille donne ses coordonnées autrement qu'une précédente. Importez-les à part.</translation>
    </message>
    <message>
      <source>X is taken as the north and Y as the east: only then do the points lie where their system is used.</source>
      <translation>X est pris pour le nord et Y pour l'est : ce n'est qu'ainsi que les points sont dans la zone de leur système.</translation>
    </message>
    <message>
      <source>In this coordinate system X is the north, but many programs write the east as X.</source>
      <translation>Dans ce système de coordonnées, X est le nord, mais bien des logiciels écrivent l'est en X.</translation>
    </message>
    <message>
      <source>Y comes before X, as it does where X is the north.</source>
      <translation>Y précède X, comme là où X est le nord.</translation>
    </message>
    <message>
      <source>X is taken as the east.</source>
      <translation>X est pris pour l'est.</translation>
    </message>
    <message>
      <source>The wrong choice would mirror the survey. Say what X is, or name the columns “east” and “north”.</source>
      <translation>Le mauvais choix mettrait le lever en miroir. Dites ce qu'est X, ou nommez les colonnes « est » et « nord ».</translation>
    </message>
    <message>
      <source>The format is not recognised, and the file holds no table. Start from a template.</source>
      <translation>Le format n'est pas reconnu, et le fichier ne contient aucun tableau. Partez d'un modèle.</translation>
    </message>
    <message>
      <source>This is an old or protected Excel file. Save it as XLSX or CSV.</source>
      <translation>C'est un fichier Excel ancien ou protégé. Enregistrez-le en XLSX ou en CSV.</translation>
    </message>
    <message>
      <source>This is a raster. Give it as the geoid grid or as the terrain model.</source>
      <translation>Ceci est un raster. Donnez-le comme grille de géoïde ou comme modèle de terrain.</translation>
    </message>
    <message>
      <source>The file is empty.</source>
      <translation>Le fichier est vide.</translation>
    </message>
    <message>
      <source>The file is not plain UTF-8, so its encoding is a guess. If “{name}” is wrong, choose the encoding.</source>
      <translation>Le fichier n'est pas en UTF-8 : son encodage est supposé. Si « {name} » est faux, choisissez l'encodage.</translation>
    </message>
    <message>
      <source>This is a {format} file, whose columns are fixed. Choose none.</source>
      <translation>C'est un fichier {format}, dont les colonnes sont fixes. N'en choisissez aucune.</translation>
    </message>
    <message>
      <source>This is a file of the format {format}, which Aplomb does not read. Export it as a table.</source>
      <translation>Ce fichier est au format {format}, qu'Aplomb ne lit pas. Exportez-le en tableau.</translation>
    </message>
    <message>
      <source>The σ of this network are only weights. They are divided by its sigma-apr.</source>
      <translation>Les σ de ce réseau ne sont que des poids. Ils sont divisés par son sigma-apr.</translation>
    </message>
    <message>
      <source>The file's correlations between observations are not used.</source>
      <translation>Les corrélations entre observations du fichier ne sont pas utilisées.</translation>
    </message>
    <message>
      <source>This position has no name, or is not on the Earth.</source>
      <translation>Cette position n'a pas de nom, ou n'est pas sur la Terre.</translation>
    </message>
    <message>
      <source>The solution is “{status}”, not fixed.</source>
      <translation>La solution est « {status} », et non fixée.</translation>
    </message>
    <message>
      <source>The file does not say whether these GNSS positions are fixed: {names}. They are taken as fixed: check it.</source>
      <translation>Le fichier ne dit pas si ces positions GNSS sont fixées : {names}. Elles sont tenues pour fixées : vérifiez-le.</translation>
    </message>
    <message>
      <source>The occupations of “{name}” differ by {gap:.3f} m: only the last is kept. Check its name and antenna.</source>
      <translation>Les occupations de « {name} » diffèrent de {gap:.3f} m : seule la dernière est gardée. Vérifiez son nom et l'antenne.</translation>
    </message>
    <message>
      <source>The file has GNSS positions, which are taken instead of its grid coordinates.</source>
      <translation>Le fichier contient des positions GNSS, prises à la place de ses coordonnées planes.</translation>
    </message>
    <message>
      <source>The software's own σ is too small for a height, so Aplomb gives one that suits the session.</source>
      <translation>Le σ du logiciel est trop faible pour une hauteur : Aplomb en donne un qui convient à la session.</translation>
    </message>
    <message>
      <source>IGN, Licence Ouverte</source>
      <translation>IGN, Licence Ouverte</translation>
    </message>
    <message>
      <source>NGA, public domain</source>
      <translation>NGA, domaine public</translation>
    </message>
    <message>
      <source>public domain</source>
      <translation>domaine public</translation>
    </message>
    <message>
      <source>Geoid grid {name}: {source}.</source>
      <translation>Grille de géoïde {name} : {source}.</translation>
    </message>
    <message>
      <source>“{unit}” is not a GSI unit for this word.</source>
      <translation>« {unit} » n'est pas une unité GSI pour ce mot.</translation>
    </message>
    <message>
      <source>“{text}” is not a GSI word.</source>
      <translation>« {text} » n'est pas un mot GSI.</translation>
    </message>
    <message>
      <source>Lengths are in feet, taken as international feet of 0.3048 m.</source>
      <translation>Les longueurs sont en pieds, pris pour des pieds internationaux de 0,3048 m.</translation>
    </message>
    <message>
      <source>This record has no point name, or no reading.</source>
      <translation>Cet enregistrement n'a pas de nom de point, ou pas de lecture.</translation>
    </message>
    <message>
      <source>A lone staff reading, outside any set-up.</source>
      <translation>Une lecture de mire isolée, hors de toute station.</translation>
    </message>
    <message>
      <source>A result computed by the instrument, or a note: not an observation.</source>
      <translation>Un résultat calculé par l'instrument, ou une note : pas une observation.</translation>
    </message>
    <message>
      <source>A height bears the code of an angle's unit. It is read as millimetres.</source>
      <translation>Une hauteur porte le code d'une unité d'angle. Elle est lue en millimètres.</translation>
    </message>
    <message>
      <source>This record has no zenith angle and no coordinates.</source>
      <translation>Cet enregistrement n'a ni angle zénithal ni coordonnées.</translation>
    </message>
    <message>
      <source>Code block “{code}” does not mark a station.</source>
      <translation>Le bloc de code « {code} » ne marque pas une station.</translation>
    </message>
    <message>
      <source>Code “{code}” is not read as a station. If it is one, recode it as 2.</source>
      <translation>Le code « {code} » n'est pas lu comme une station. Si c'en est une, remplacez-le par 2.</translation>
    </message>
    <message>
      <source>Code blocks give the stations; their instrument heights are read as millimetres.</source>
      <translation>Des blocs de code donnent les stations ; leurs hauteurs d'instrument sont lues en millimètres.</translation>
    </message>
    <message>
      <source> ({gap:+.3f} m)</source>
      <translation> ({gap:+.3f} m)</translation>
    </message>
    <message>
      <source>These points bear the name of an earlier one, but seem to be other points, so they are renamed: {names}. If one is the same point, its gap is a misclosure: say so.</source>
      <translation>Ces points portent le nom d'un point antérieur, mais semblent en être d'autres : ils sont renommés {names}. Si l'un est le même point, son écart est une fermeture : indiquez-le.</translation>
    </message>
    <message>
      <source>These points are taken for the earlier ones of their name, with a large misclosure: {names}. If one is another point, say so.</source>
      <translation>Ces points sont pris pour les points antérieurs de même nom, avec une forte fermeture : {names}. Si l'un est un autre point, indiquez-le.</translation>
    </message>
    <message>
      <source>This is not the header of an IGN text grid.</source>
      <translation>Ce n'est pas l'en-tête d'une grille texte de l'IGN.</translation>
    </message>
    <message>
      <source>This layout of IGN grid is not supported. Use its GeoTIFF version.</source>
      <translation>Cette disposition de grille IGN n'est pas prise en charge. Prenez sa version GeoTIFF.</translation>
    </message>
    <message>
      <source>The grid has {count} nodes where its header announces {expected}: it is truncated. Download it again.</source>
      <translation>La grille a {count} nœuds alors que son en-tête en annonce {expected} : elle est tronquée. Téléchargez-la de nouveau.</translation>
    </message>
    <message>
      <source>The grid holds a value that is not a number. Download it again.</source>
      <translation>La grille contient une valeur qui n'est pas un nombre. Téléchargez-la de nouveau.</translation>
    </message>
    <message>
      <source>The grid's values do not follow the layout in its header. Download it again.</source>
      <translation>Les valeurs de la grille ne suivent pas la disposition de son en-tête. Téléchargez-la de nouveau.</translation>
    </message>
    <message>
      <source>This line holds two records. Put a line break between them.</source>
      <translation>Cette ligne contient deux enregistrements. Séparez-les par un saut de ligne.</translation>
    </message>
    <message>
      <source>This record lacks its station, its target or its zenith angle.</source>
      <translation>Il manque à cet enregistrement sa station, son point visé ou son angle zénithal.</translation>
    </message>
    <message>
      <source>The zenith angle or the distance is impossible: the record is damaged.</source>
      <translation>L'angle zénithal ou la distance est impossible : l'enregistrement est endommagé.</translation>
    </message>
    <message>
      <source>Aplomb cannot adjust this: {what}.</source>
      <translation>Aplomb ne peut pas compenser ceci : {what}.</translation>
    </message>
    <message>
      <source>“{name}” is a station, whose own coordinates are kept.</source>
      <translation>« {name} » est une station, dont les coordonnées sont conservées.</translation>
    </message>
    <message>
      <source>Line {line} gives another point the name of the station “{name}”.</source>
      <translation>La ligne {line} donne à un autre point le nom de la station « {name} ».</translation>
    </message>
    <message>
      <source>Point “{name}” is stored again on line {line}.</source>
      <translation>Le point « {name} » est de nouveau enregistré ligne {line}.</translation>
    </message>
    <message>
      <source>Where no readable record names the station, STATION1, STATION2… stand for it. Rename them.</source>
      <translation>Là où aucun enregistrement lisible ne nomme la station, STATION1, STATION2… en tiennent lieu. Renommez-les.</translation>
    </message>
    <message>
      <source>Too many lines cannot be read. Check the file's format.</source>
      <translation>Trop de lignes sont illisibles. Vérifiez le format du fichier.</translation>
    </message>
    <message>
      <source>The file breaks off in this line.</source>
      <translation>Le fichier s'interrompt dans cette ligne.</translation>
    </message>
    <message>
      <source>{file} is truncated: it breaks off in line {line}. Transfer it again.</source>
      <translation>{file} est tronqué : il s'interrompt ligne {line}. Transférez-le de nouveau.</translation>
    </message>
    <message>
      <source>{file} ends without a line break, in line {line}. Check that it is not truncated.</source>
      <translation>{file} se termine sans fin de ligne, ligne {line}. Vérifiez qu'il n'est pas tronqué.</translation>
    </message>
    <message>
      <source>Aplomb cannot adjust these, so they are left out: {what}, lines {lines}.</source>
      <translation>Aplomb ne peut pas compenser ceci, qui est donc écarté : {what}, lignes {lines}.</translation>
    </message>
    <message>
      <source>No usable row in this {format} file.</source>
      <translation>Aucune ligne utilisable dans ce fichier {format}.</translation>
    </message>
    <message>
      <source>Lines that cannot be read, and are left out: {lines}.</source>
      <translation>Lignes illisibles, qui sont écartées : {lines}.</translation>
    </message>
    <message>
      <source>The file does not say what its heights are. They are taken as altitudes.</source>
      <translation>Le fichier ne dit pas ce que sont ses hauteurs. Elles sont prises pour des altitudes.</translation>
    </message>
    <message>
      <source>Only ISG grids in longitude and latitude, from north to south, can be read.</source>
      <translation>Seules les grilles ISG en longitude et latitude, du nord au sud, sont lues.</translation>
    </message>
    <message>
      <source>This grid refers to another ellipsoid than that of GNSS. Choose a geoid over GRS80.</source>
      <translation>Cette grille se rapporte à un autre ellipsoïde que celui du GNSS. Choisissez un géoïde sur GRS80.</translation>
    </message>
    <message>
      <source>The job's grid does not increase to the north and east ({orientation}). East is read as x and North as y, as they are written: check them against the axes of your coordinate system.</source>
      <translation>Les coordonnées de l'étude ne croissent pas vers le nord et l'est ({orientation}). East est lu comme x et North comme y, tels qu'ils sont écrits : comparez-les aux axes de votre système de coordonnées.</translation>
    </message>
    <message>
      <source>Some sights record another pressure or temperature than their station, by up to {ppm:.0f} ppm. They take the station's correction: check their distances.</source>
      <translation>Des visées portent une autre pression ou une autre température que leur station, ce qui vaut jusqu'à {ppm:.0f} ppm. Elles reçoivent la correction de la station : vérifiez leurs distances.</translation>
    </message>
    <message>
      <source>a point measured by the method {method}</source>
      <translation>un point mesuré par la méthode {method}</translation>
    </message>
    <message>
      <source>The job's reductions take another record of “{name}”.</source>
      <translation>Les réductions de l'étude retiennent un autre enregistrement de « {name} ».</translation>
    </message>
    <message>
      <source>Some sights have no target record, so their distances lack the prism constant. Check them.</source>
      <translation>Des visées n'ont pas d'enregistrement de cible : la constante de prisme manque donc à leurs distances. Vérifiez-les.</translation>
    </message>
    <message>
      <source>The job's prism constants and atmospheric corrections are applied.</source>
      <translation>Les constantes de prisme et les corrections atmosphériques de l'étude sont appliquées.</translation>
    </message>
    <message>
      <source>The records of “{name}” differ by {gap:.3f} m: that of line {line} is kept, as in the job. Check its name and antenna.</source>
      <translation>Les enregistrements de « {name} » diffèrent de {gap:.3f} m : celui de la ligne {line} est gardé, comme dans l'étude. Vérifiez son nom et l'antenne.</translation>
    </message>
    <message>
      <source>The job's reductions take no WGS84 position from this record.</source>
      <translation>Les réductions de l'étude ne tirent aucune position WGS84 de cet enregistrement.</translation>
    </message>
    <message>
      <source>The job's reductions give these GNSS points no WGS84 position, so they are left out: {names}. Store them under names of their own, and export the job again.</source>
      <translation>Les réductions de l'étude ne donnent pas de position WGS84 à ces points GNSS, qui sont donc écartés : {names}. Enregistrez-les sous des noms qui leur sont propres, et exportez de nouveau l'étude.</translation>
    </message>
    <message>
      <source>The job gives these bases no WGS84 position, so they are left out: {names}. Type in any that is a station.</source>
      <translation>L'étude ne donne pas de position WGS84 à ces bases, qui sont donc écartées : {names}. Saisissez celles qui sont des stations.</translation>
    </message>
    <message>
      <source>column {number}</source>
      <translation>colonne {number}</translation>
    </message>
    <message>
      <source>{count} columns are named, but the table has {width}. Name fewer.</source>
      <translation>{count} colonnes sont nommées, mais le tableau en a {width}. Nommez-en moins.</translation>
    </message>
    <message>
      <source>“{name}” names no single column. Give its number, from 1 to {width}, or one of: {headers}.</source>
      <translation>« {name} » ne désigne pas une seule colonne. Donnez son numéro, de 1 à {width}, ou l'un de ces noms : {headers}.</translation>
    </message>
    <message>
      <source>The instrument marked this reading as measured again.</source>
      <translation>L'instrument a marqué cette lecture comme refaite.</translation>
    </message>
    <message>
      <source>Set-ups measured more than once; each measurement is kept: {names}.</source>
      <translation>Nivelées mesurées plusieurs fois ; chaque mesure est gardée : {names}.</translation>
    </message>
    <message>
      <source>There is no backsight before this sight.</source>
      <translation>Il n'y a pas de visée arrière avant cette visée.</translation>
    </message>
    <message>
      <source>This reading belongs to a set-up that was not finished.</source>
      <translation>Cette lecture appartient à une nivelée inachevée.</translation>
    </message>
    <message>
      <source>The columns of this line have shifted. Export the file again.</source>
      <translation>Les colonnes de cette ligne sont décalées. Exportez de nouveau le fichier.</translation>
    </message>
    <message>
      <source>The instrument marked this record as faulty.</source>
      <translation>L'instrument a marqué cet enregistrement comme erroné.</translation>
    </message>
    <message>
      <source>a distance with neither a zenith angle V1 nor a height angle V3</source>
      <translation>une distance sans angle zénithal V1 ni angle de site V3</translation>
    </message>
    <message>
      <source>A setting, an orientation or a note: not an observation.</source>
      <translation>Un réglage, une orientation ou une note : pas une observation.</translation>
    </message>
    <message>
      <source>A “{record}” record, which Aplomb does not use.</source>
      <translation>Un enregistrement « {record} », qu'Aplomb n'utilise pas.</translation>
    </message>
    <message>
      <source>The instrument's height changes in line {line}, with no station record. Check that it still stands on “{name}”.</source>
      <translation>La hauteur de l'instrument change à la ligne {line}, sans enregistrement de station. Vérifiez qu'il est toujours sur « {name} ».</translation>
    </message>
    <message>
      <source>{key} must be one of: {allowed}. Export the project again.</source>
      <translation>{key} doit valoir l'un de : {allowed}. Exportez de nouveau le projet.</translation>
    </message>
    <message>
      <source>“{name}” is not a column of such a table, or is given twice. Choose among: {keys}.</source>
      <translation>« {name} » n'est pas une colonne d'un tel tableau, ou est donné deux fois. Choisissez parmi : {keys}.</translation>
    </message>
    <message>
      <source>The columns are not recognised. Say what each one is: in the preview, or in the option “columns”, as in “id, east, north, altitude” or “station, target, hi, ht, distance, zenith [gon]”.</source>
      <translation>Les colonnes ne sont pas reconnues. Dites ce qu'est chacune : dans l'aperçu, ou dans l'option « columns », comme « nom, est, nord, altitude » ou « station, visée, hi, ht, distance, zénith [gon] ».</translation>
    </message>
    <message>
      <source>No column gives: {column}. Say which one does, or name it “{key}”.</source>
      <translation>Aucune colonne ne donne : {column}. Dites laquelle, ou nommez-la « {key} ».</translation>
    </message>
    <message>
      <source>The comment in line {line} gives a height of {value}, which the next sight does not have. Check its hi and ht.</source>
      <translation>Le commentaire de la ligne {line} donne une hauteur de {value}, que la visée suivante n'a pas. Vérifiez ses hi et ht.</translation>
    </message>
    <message>
      <source>Longitude of the base</source>
      <translation>Longitude de la base</translation>
    </message>
    <message>
      <source>Latitude of the base</source>
      <translation>Latitude de la base</translation>
    </message>
    <message>
      <source>Ellipsoidal height of the base</source>
      <translation>Hauteur ellipsoïdale de la base</translation>
    </message>
    <message>
      <source>Unit of the lengths</source>
      <translation>Unité des longueurs</translation>
    </message>
    <message>
      <source>Name of the coordinate system</source>
      <translation>Nom du système de coordonnées</translation>
    </message>
    <message>
      <source>Mount point of the corrections</source>
      <translation>Point de montage des corrections</translation>
    </message>
    <message>
      <source>The antenna's height is in feet, so all the heights are taken in feet.</source>
      <translation>La hauteur d'antenne est en pieds : toutes les hauteurs sont donc prises en pieds.</translation>
    </message>
    <message>
      <source>The elevations are the ellipsoidal heights, so they are not taken as altitudes.</source>
      <translation>Les altitudes sont égales aux hauteurs ellipsoïdales : elles ne sont donc pas prises pour des altitudes.</translation>
    </message>
    <message>
      <source>Each of these points was occupied more than once, and is given once: {names}.</source>
      <translation>Chacun de ces points a été stationné plusieurs fois, et n'est donné qu'une fois : {names}.</translation>
    </message>
    <message>
      <source>This solution is in the Tokyo datum. Write it in WGS84.</source>
      <translation>Cette solution est dans le système de Tokyo. Écrivez-la en WGS84.</translation>
    </message>
    <message>
      <source>This solution has no ellipsoidal heights. Write it as latitude, longitude and height, or as X, Y, Z.</source>
      <translation>Cette solution n'a pas de hauteurs ellipsoïdales. Écrivez-la en latitude, longitude et hauteur, ou en X, Y, Z.</translation>
    </message>
    <message>
      <source>The line that names the columns is missing. Write the solution again, with its header.</source>
      <translation>La ligne qui nomme les colonnes manque. Réécrivez la solution, avec son en-tête.</translation>
    </message>
    <message>
      <source>No epoch has a carrier-phase solution, so the height is good to metres only. Process it again.</source>
      <translation>Aucune époque n'a de solution de phase : la hauteur n'est que métrique. Refaites le calcul.</translation>
    </message>
    <message>
      <source>{file} has no fixed solution, so its σ is wide.</source>
      <translation>{file} n'a pas de solution fixée : son σ est large.</translation>
    </message>
    <message>
      <source>The antenna moved during this solution, or many fixes are false. Give one sound file a mark.</source>
      <translation>L'antenne a bougé pendant cette solution, ou beaucoup de fixations sont fausses. Donnez un fichier sain par repère.</translation>
    </message>
    <message>
      <source>{file}: only {fixed} of {count} epochs are fixed, so the fix may be false. Check it by another occupation.</source>
      <translation>{file} : seules {fixed} époques sur {count} sont fixées, et la solution peut donc être fausse. Contrôlez-la par une autre occupation.</translation>
    </message>
    <message>
      <source>{file}: {others} of its {count} best epochs lie up to {gap:.3f} m from the rest, and are left out. A fix is false, or the antenna moved: check it by another occupation.</source>
      <translation>{file} : {others} de ses {count} meilleures époques s'écartent des autres jusqu'à {gap:.3f} m, et sont écartées. Une solution fixée est fausse, ou l'antenne a bougé : contrôlez par une autre occupation.</translation>
    </message>
    <message>
      <source>{file}: RTKLIB has already taken off an antenna height of {height} m.</source>
      <translation>{file} : RTKLIB a déjà retranché une hauteur d'antenne de {height} m.</translation>
    </message>
    <message>
      <source>{file} states no antenna height, so its height may be the antenna's. If so, give that height in the stations' optional column “less_ant”.</source>
      <translation>{file} n'indique pas de hauteur d'antenne : sa hauteur est peut-être celle de l'antenne. Si oui, donnez cette hauteur dans la colonne facultative « less_ant » des stations.</translation>
    </message>
    <message>
      <source>No MO record gives the units before this line. Export the job again, with its header.</source>
      <translation>Aucun enregistrement MO ne donne les unités avant cette ligne. Exportez de nouveau le chantier, avec son en-tête.</translation>
    </message>
    <message>
      <source>a direction given as a bearing or a deflection angle</source>
      <translation>une direction donnée en gisement ou en angle de déviation</translation>
    </message>
    <message>
      <source>No LS record gives the antenna's height before this position.</source>
      <translation>Aucun enregistrement LS ne donne la hauteur d'antenne avant cette position.</translation>
    </message>
    <message>
      <source>The base in line {line} is left out: its record does not give the mark's height.</source>
      <translation>La base de la ligne {line} est écartée : son enregistrement ne donne pas la hauteur du repère.</translation>
    </message>
    <message>
      <source>The readings of these positions scatter by up to {gap:.3f} m, so the antenna moved or a fix is false: {names}. Measure them again.</source>
      <translation>La dispersion des mesures de ces positions atteint {gap:.3f} m : l'antenne a bougé, ou une solution fixée est fausse : {names}. Mesurez-les de nouveau.</translation>
    </message>
    <message>
      <source>The file gives these points the same height in its grid as in their GPS record, which may thus be the mark's already: {names}. Aplomb takes the rod's height off it. Check one against a known height.</source>
      <translation>Le fichier donne à ces points la même hauteur en projection que dans leur enregistrement GPS, qui est donc peut-être déjà celle du repère : {names}. Aplomb en retranche la hauteur de canne. Contrôlez-en un sur une hauteur connue.</translation>
    </message>
    <message>
      <source>The header's units are not degrees or gon, and metres or feet. Export the job in those.</source>
      <translation>Les unités de l'en-tête ne sont pas des degrés ou des gons, et des mètres ou des pieds. Exportez le chantier dans ces unités.</translation>
    </message>
    <message>
      <source>This note gives another unit of length than the header. Export the job again.</source>
      <translation>Cette note donne une autre unité de longueur que l'en-tête. Exportez de nouveau l'étude.</translation>
    </message>
    <message>
      <source>The header does not say whether north or east comes first. Export the job again.</source>
      <translation>L'en-tête ne dit pas si le nord ou l'est vient en premier. Exportez de nouveau l'étude.</translation>
    </message>
    <message>
      <source>a direction that the header says is turned to the left</source>
      <translation>une direction que l'en-tête dit comptée vers la gauche</translation>
    </message>
    <message>
      <source>Trimble's SDR export may leave the atmospheric correction out of the distances, and Aplomb adds none. Import the job as JobXML instead.</source>
      <translation>L'export SDR de Trimble peut omettre la correction atmosphérique des distances, et Aplomb n'en ajoute pas. Importez plutôt l'étude en JobXML.</translation>
    </message>
    <message>
      <source>Rise</source>
      <translation>Montée</translation>
    </message>
    <message>
      <source>Fall</source>
      <translation>Descente</translation>
    </message>
    <message>
      <source>Height difference of the return run</source>
      <translation>Dénivelée du retour</translation>
    </message>
    <message>
      <source>The return runs are written with the sign of the outward ones, and are read so.</source>
      <translation>Les retours sont écrits avec le signe des allers, et sont lus ainsi.</translation>
    </message>
    <message>
      <source>This site lacks one of X, Y and Z.</source>
      <translation>Il manque X, Y ou Z à ce site.</translation>
    </message>
    <message>
      <source>The starting height of {names} looks arbitrary. Give a true altitude: Ω depends on it.</source>
      <translation>L'altitude de départ de {names} semble arbitraire. Donnez une vraie altitude : Ω en dépend.</translation>
    </message>
    <message>
      <source>The file says “{words}”, but these columns state no unit, and are read in metres: {names}. Give each its unit.</source>
      <translation>Le fichier dit « {words} », mais ces colonnes n'ont pas d'unité, et sont lues en mètres : {names}. Donnez à chacune son unité.</translation>
    </message>
    <message>
      <source>Another book has the points {names} too, and they are joined. Rename any that is a turning point.</source>
      <translation>Un autre carnet contient aussi les points {names}, qui sont confondus. Renommez ceux qui sont des points intermédiaires.</translation>
    </message>
    <message>
      <source>Nothing is dated {wanted}. The dates are: {dates}.</source>
      <translation>Rien n'est daté du {wanted}. Les dates sont : {dates}.</translation>
    </message>
    <message>
      <source>This row has {count} cells and the header {width}. Check its separators.</source>
      <translation>Cette ligne a {count} cellules et l'en-tête {width}. Vérifiez ses séparateurs.</translation>
    </message>
    <message>
      <source>Too many rows do not have the header's {width} cells. Check the separators, or save the table as CSV.</source>
      <translation>Trop de lignes n'ont pas les {width} cellules de l'en-tête. Vérifiez les séparateurs, ou enregistrez le tableau en CSV.</translation>
    </message>
    <message>
      <source>A title above the header.</source>
      <translation>Un titre au-dessus de l'en-tête.</translation>
    </message>
    <message>
      <source>Line {line} starts a table with other headers or units, which is left out. Give it a sheet or a file of its own.</source>
      <translation>La ligne {line} commence un tableau qui a d'autres en-têtes ou d'autres unités, et qui est écarté. Donnez-lui sa propre feuille ou son propre fichier.</translation>
    </message>
    <message>
      <source>These lines name no station, and take that of the set-up above: {lines}.</source>
      <translation>Ces lignes ne nomment pas de station, et prennent celle de la mise en station qui précède : {lines}.</translation>
    </message>
    <message>
      <source>Both “{first}” and “{second}” could be this column. Say which is, or rename one.</source>
      <translation>« {first} » et « {second} » peuvent être cette colonne. Dites laquelle, ou renommez-en une.</translation>
    </message>
    <message>
      <source>“{name}” may be an ellipsoidal height (h) or an altitude (H). Choose the kind of height, or name the column “h_ell” or “altitude”.</source>
      <translation>« {name} » peut être une hauteur ellipsoïdale (h) ou une altitude (H). Choisissez le type de hauteur, ou nommez la colonne « h_ell » ou « altitude ».</translation>
    </message>
    <message>
      <source>These columns are not read: {names}. If one matters, say what it is.</source>
      <translation>Ces colonnes ne sont pas lues : {names}. Si l'une compte, dites ce qu'elle est.</translation>
    </message>
    <message>
      <source>The columns are read as you chose: {choice}.</source>
      <translation>Les colonnes sont lues selon votre choix : {choice}.</translation>
    </message>
    <message>
      <source>The columns are read as you chose for an earlier file: {choice}. Check that this still holds.</source>
      <translation>Les colonnes sont lues selon votre choix pour un fichier précédent : {choice}. Vérifiez qu'il vaut encore.</translation>
    </message>
    <message>
      <source>These are Aplomb's own results: only the heights that were known are held.</source>
      <translation>Ce sont des résultats d'Aplomb : seules les altitudes qui étaient connues sont fixées.</translation>
    </message>
    <message>
      <source>The file does not say whether its angles are in gon, degrees or DDD.MMSS. Choose the angle unit, or write it in the header, as in “zenith [gon]”.</source>
      <translation>Le fichier ne dit pas si ses angles sont en gons, en degrés ou en DDD.MMSS. Choisissez l'unité des angles, ou écrivez-la dans l'en-tête, comme dans « angle zénithal [gon] ».</translation>
    </message>
    <message>
      <source>This row has no values.</source>
      <translation>Cette ligne n'a aucune valeur.</translation>
    </message>
    <message>
      <source>“{text}” reads two ways in this file. Use one decimal mark.</source>
      <translation>« {text} » se lit de deux façons dans ce fichier. N'utilisez qu'un séparateur décimal.</translation>
    </message>
    <message>
      <source>“{text}” is not a latitude or a longitude.</source>
      <translation>« {text} » n'est ni une latitude ni une longitude.</translation>
    </message>
    <message>
      <source>The file holds more than {limit} MB. Split it.</source>
      <translation>Le fichier contient plus de {limit} Mo. Découpez-le.</translation>
    </message>
    <message>
      <source>There is no such file. Check its name and folder.</source>
      <translation>Ce fichier n'existe pas. Vérifiez son nom et son dossier.</translation>
    </message>
    <message>
      <source>The file cannot be read: {cause}.</source>
      <translation>Le fichier est illisible : {cause}.</translation>
    </message>
    <message>
      <source>“{name}” is no known encoding. Give one such as cp1250.</source>
      <translation>« {name} » n'est pas un encodage connu. Donnez-en un tel que cp1250.</translation>
    </message>
    <message>
      <source>No column names the points of this level book. Say which one does.</source>
      <translation>Aucune colonne ne nomme les points de ce carnet. Dites laquelle le fait.</translation>
    </message>
    <message>
      <source>“{text}” is no kind of sight. Write BS, IS or FS.</source>
      <translation>« {text} » n'est pas un type de visée. Écrivez AR, INT ou AV.</translation>
    </message>
    <message>
      <source>A row of sums.</source>
      <translation>Une ligne de totaux.</translation>
    </message>
    <message>
      <source>This row repeats the one before.</source>
      <translation>Cette ligne répète la précédente.</translation>
    </message>
    <message>
      <source>These lines are taken as sums, but the readings do not add up to them: {lines}.</source>
      <translation>Ces lignes sont prises pour des totaux, mais la somme des lectures ne les donne pas : {lines}.</translation>
    </message>
    <message>
      <source>A staff reading of {value:g} cannot be in metres. Choose the unit of the readings, or write it in their headers, as in “BS [mm]”.</source>
      <translation>Une lecture sur mire de {value:g} ne peut être en mètres. Choisissez l'unité des lectures, ou écrivez-la dans leurs en-têtes, comme « AR [mm] ».</translation>
    </message>
    <message>
      <source>The readings are so high that they may be in feet. Give them their unit.</source>
      <translation>Les lectures sont si hautes qu'elles sont peut-être en pieds. Donnez-leur leur unité.</translation>
    </message>
    <message>
      <source>The readings of these lines are longer than any staff: {lines}. Check them.</source>
      <translation>Les lectures de ces lignes dépassent toute mire : {lines}. Vérifiez-les.</translation>
    </message>
    <message>
      <source>These lines are named like sums, but are read as points: {lines}. Check them.</source>
      <translation>Ces lignes sont nommées comme des totaux, mais sont lues comme des points : {lines}. Vérifiez-les.</translation>
    </message>
    <message>
      <source>Negative readings are taken as those of an inverted staff, in lines {lines}.</source>
      <translation>Les lectures négatives sont prises pour celles d'une mire renversée, aux lignes {lines}.</translation>
    </message>
    <message>
      <source>The distances only grow, so they are taken as counted from the start of the line.</source>
      <translation>Les distances ne font que croître : elles sont donc prises comme cumulées depuis le départ.</translation>
    </message>
    <message>
      <source>The first point has a foresight, and no backsight comes before it. Start with a row that has the backsight alone, or give each set-up its two points in columns “from” and “to”.</source>
      <translation>Le premier point a une lecture avant, sans lecture arrière qui la précède. Commencez par une ligne qui n'a que la lecture arrière, ou donnez à chaque nivelée ses deux points dans des colonnes « de » et « vers ».</translation>
    </message>
    <message>
      <source>Each row is read as the set-up that leads to its point.</source>
      <translation>Chaque ligne est lue comme la nivelée qui mène à son point.</translation>
    </message>
    <message>
      <source>Each row is read as the set-up that leads from its point to that of the next row.</source>
      <translation>Chaque ligne est lue comme la nivelée qui mène de son point à celui de la ligne suivante.</translation>
    </message>
    <message>
      <source>These lines follow a foresight with no new backsight, so they are taken from the same set-up: {lines}. If the level was moved, a backsight is missing.</source>
      <translation>Ces lignes suivent une lecture avant sans nouvelle lecture arrière, et sont donc prises de la même station : {lines}. Si le niveau a été déplacé, il manque une lecture arrière.</translation>
    </message>
    <message>
      <source>The two readings of these lines disagree, and their mean is taken: {lines}.</source>
      <translation>Les deux lectures de ces lignes diffèrent, et leur moyenne est prise : {lines}.</translation>
    </message>
    <message>
      <source>The book's heights are results, so only that of each line's start is taken. Give any other benchmark its known height.</source>
      <translation>Les altitudes du carnet sont des résultats : seule celle du départ de chaque cheminement est prise. Donnez à tout autre repère son altitude connue.</translation>
    </message>
    <message>
      <source>In these lines, the book's own heights or differences do not follow from its readings: {lines}. The readings are taken. Check both, and their units.</source>
      <translation>À ces lignes, les altitudes ou les dénivelées du carnet ne découlent pas de ses lectures : {lines}. Les lectures sont prises. Vérifiez les unes, les autres et leurs unités.</translation>
    </message>
    <message>
      <source>This archive cannot be read here. Unpack it, or save the table as CSV.</source>
      <translation>Cette archive n'est pas lisible ici. Décompressez-la, ou enregistrez le tableau en CSV.</translation>
    </message>
    <message>
      <source>Hidden sheets are not read: {names}.</source>
      <translation>Les feuilles masquées ne sont pas lues : {names}.</translation>
    </message>
    <message>
      <source>No column of these sheets is used, so they are left out: {names}.</source>
      <translation>Aucune colonne de ces feuilles ne sert : elles sont donc écartées : {names}.</translation>
    </message>
    <message>
      <source>Every sheet is left out. Choose one, and its columns.</source>
      <translation>Toutes les feuilles sont écartées. Choisissez-en une, et ses colonnes.</translation>
    </message>
    <message>
      <source>This sheet is not read.</source>
      <translation>Cette feuille n'est pas lue.</translation>
    </message>
    <message>
      <source>The workbook is damaged, or truncated at byte {size}. Save it again.</source>
      <translation>Le classeur est endommagé, ou tronqué à l'octet {size}. Enregistrez-le de nouveau.</translation>
    </message>
    <message>
      <source>There is no sheet “{name}”. Choose among: {names}.</source>
      <translation>Il n'y a pas de feuille « {name} ». Choisissez parmi : {names}.</translation>
    </message>
    <message>
      <source>The columns of these sheets are not recognised, so they are left out: {names}. Say what each column is.</source>
      <translation>Les colonnes de ces feuilles ne sont pas reconnues, et elles sont donc écartées : {names}. Dites ce qu'est chaque colonne.</translation>
    </message>
    <message>
      <source>These sheets are read together: {names}. Leave out any that is of another survey.</source>
      <translation>Ces feuilles sont lues ensemble : {names}. Écartez celles qui sont d'un autre lever.</translation>
    </message>
    <message>
      <source>This XML is nested too deeply, or has too many elements. Split it.</source>
      <translation>Ce XML est trop imbriqué, ou a trop d'éléments. Scindez-le.</translation>
    </message>
    <message>
      <source>This XML uses entities, which Aplomb does not expand. Export it without them.</source>
      <translation>Ce XML utilise des entités, qu'Aplomb ne développe pas. Exportez-le sans elles.</translation>
    </message>
    <message>
      <source>The XML is damaged or truncated here. Export it again.</source>
      <translation>Le XML est endommagé ou tronqué ici. Exportez-le de nouveau.</translation>
    </message>
    <message>
      <source>Column “{name}” has {size} values, not {count}.</source>
      <translation>La colonne « {name} » a {size} valeurs, et non {count}.</translation>
    </message>
    <message>
      <source>Duplicate name “{name}”, already in row {row} of {source}. Rename or remove one.</source>
      <translation>Nom « {name} » en double, déjà ligne {row} de {source}. Renommez ou retirez l'un des deux.</translation>
    </message>
    <message>
      <source>This point has no position. Give its coordinates.</source>
      <translation>Ce point n'a pas de position. Donnez ses coordonnées.</translation>
    </message>
    <message>
      <source>± is one standard deviation, σ. The 95 % interval is ± 1.96 σ.</source>
      <translation>± désigne un écart type, σ. L'intervalle à 95 % vaut ± 1,96 σ.</translation>
    </message>
    <message>
      <source>{changes} since “{name}”: {moved} of {count} beyond the 95 % interval.</source>
      <translation>{changes} depuis « {name} » : {moved} sur {count} hors de l'intervalle à 95 %.</translation>
    </message>
    <message>
      <source>The largest is {change}, at {name}.</source>
      <translation>Le plus grand vaut {change}, à {name}.</translation>
    </message>
    <message>
      <source>Pointings: {pointings}. Reciprocal pairs: {pairs}. Add stations with GNSS heights to get the deflection.</source>
      <translation>Pointés : {pointings}. Paires de visées réciproques : {pairs}. Ajoutez des stations avec leurs hauteurs GNSS pour obtenir la déviation.</translation>
    </message>
    <message>
      <source>The sights are collinear and give this one component. For ξ and η, add a sight across them.</source>
      <translation>Les visées sont alignées et ne donnent que cette composante. Pour ξ et η, ajoutez une visée transversale.</translation>
    </message>
    <message>
      <source>From {count} measurements. The 95 % ellipse has semi-axes of {major} and {minor}.</source>
      <translation>D'après {count} mesures. L'ellipse à 95 % a pour demi-axes {major} et {minor}.</translation>
    </message>
    <message>
      <source>The reference gives θ = {theta} along {sight}.</source>
      <translation>La référence donne θ = {theta} le long de {sight}.</translation>
    </message>
    <message>
      <source>No measurement is redundant, so nothing checks this result.</source>
      <translation>Aucune mesure n'est surabondante, rien ne contrôle donc ce résultat.</translation>
    </message>
    <message>
      <source>This result is only partly checked: some errors would go unseen, whatever their size.</source>
      <translation>Ce résultat n'est contrôlé qu'en partie : certaines fautes passeraient inaperçues, quelle que soit leur taille.</translation>
    </message>
    <message>
      <source>One gross error, just too small to be caught, could move the result by {effect}.</source>
      <translation>Une faute juste trop petite pour être décelée pourrait déplacer le résultat de {effect}.</translation>
    </message>
    <message>
      <source>What would help most: a new station near latitude {north:.4f}°, longitude {east:.4f}°, sighted both ways with {ends}.</source>
      <translation>Le plus utile : une nouvelle station vers la latitude {north:.4f}° et la longitude {east:.4f}°, visée dans les deux sens avec {ends}.</translation>
    </message>
    <message>
      <source>What would help most: the line {start} – {end}, both ways.</source>
      <translation>Ce qui aiderait le plus : la ligne {start} – {end}, dans les deux sens.</translation>
    </message>
    <message>
      <source>It takes four stations that see each other to check the heights.</source>
      <translation>Il faut quatre stations qui se voient pour contrôler les hauteurs.</translation>
    </message>
    <message>
      <source>An unseen error could then move the result by {effect} at most.</source>
      <translation>Une faute inaperçue ne déplacerait alors le résultat que de {effect} au plus.</translation>
    </message>
    <message>
      <source>The sights without values would give one component, to ± {sigma}.</source>
      <translation>Les visées sans valeurs donneraient une composante, à ± {sigma}.</translation>
    </message>
    <message>
      <source>The sights without values would give ξ to ± {north} and η to ± {east}.</source>
      <translation>Les visées sans valeurs donneraient ξ à ± {north} et η à ± {east}.</translation>
    </message>
    <message>
      <source>ζ comes from the exact triangle: cos ζ = (2 r Δh + Δh² − D²) / (2 r D), with r = R + h + hi.</source>
      <translation>ζ vient du triangle exact : cos ζ = (2 r Δh + Δh² − D²) / (2 r D), avec r = R + h + hi.</translation>
    </message>
    <message>
      <source>θ comes from Touzé's formula: θ = ½ tan ζ* [(D² − Δh²) (1 + Δh/R) / d*² − 1].</source>
      <translation>θ vient de la formule de Touzé : θ = ½ tan ζ* [(D² − Δh²) (1 + Δh/R) / d*² − 1].</translation>
    </message>
    <message>
      <source>Each reciprocal pair gives its own k, and counts as one measurement of the mean θ.</source>
      <translation>Chaque paire de visées réciproques donne son propre k, et compte pour une mesure du θ moyen.</translation>
    </message>
    <message>
      <source>The zenith angles were given free of refraction. A reciprocal pair counts once.</source>
      <translation>Les angles zénithaux ont été donnés corrigés de la réfraction. Une paire de visées réciproques compte une fois.</translation>
    </message>
    <message>
      <source>Each direction is freed of refraction with a given k, and has its own θ.</source>
      <translation>Chaque sens est corrigé de la réfraction avec un k donné, et a son propre θ.</translation>
    </message>
    <message>
      <source>θ = ζ − ζ* = ξ cos α + η sin α, where ζ is the zenith angle from the GRS80 normal, ζ* the measured one freed of refraction, and α the geodetic azimuth. ξ is positive when the zenith leans north, η when it leans east. 1 cc = 0.1 mgon = 0.324″.</source>
      <translation>θ = ζ − ζ* = ξ cos α + η sin α, où ζ est l'angle zénithal depuis la normale à GRS80, ζ* l'angle mesuré corrigé de la réfraction, et α l'azimut géodésique. ξ est positif quand le zénith penche vers le nord, η quand il penche vers l'est. 1 cc = 0,1 mgon = 0,324″.</translation>
    </message>
    <message>
      <source>ξ and η of each station come from least-squares collocation, in which the deflection varies smoothly, and sights that share a station share its height error. The site's are their mean.</source>
      <translation>ξ et η de chaque station viennent d'une collocation par moindres carrés, où la déviation varie doucement et où les visées d'une même station partagent son erreur de hauteur. Ceux du site sont leur moyenne.</translation>
    </message>
    <message>
      <source>Method after Thomas Touzé, “Détermination de la déviation de la verticale sur le barrage de Plan d'Aval”, XYZ.</source>
      <translation>Méthode d'après Thomas Touzé, « Détermination de la déviation de la verticale sur le barrage de Plan d'Aval », XYZ.</translation>
    </message>
    <message>
      <source>The grid gives θ = −(ΔN + Ω)/s, with Ω the normal correction from the gravity points.</source>
      <translation>La grille donne θ = −(ΔN + Ω)/s, où Ω est la correction normale tirée des points de pesanteur.</translation>
    </message>
    <message>
      <source>The grid gives θ = −ΔN/s. Gravity is unknown, so its σ allows for the missing term −Ω/s.</source>
      <translation>La grille donne θ = −ΔN/s. La pesanteur étant inconnue, son σ tient compte du terme manquant −Ω/s.</translation>
    </message>
    <message>
      <source>The model gives ξ = {xi} and η = {eta} on average, from {files}.</source>
      <translation>Le modèle donne en moyenne ξ = {xi} et η = {eta}, d'après {files}.</translation>
    </message>
    <message>
      <source>typed values</source>
      <translation>valeurs saisies</translation>
    </message>
    <message>
      <source>the field model and the points</source>
      <translation>le modèle de champ et les points</translation>
    </message>
    <message>
      <source>normal gravity alone</source>
      <translation>la seule pesanteur normale</translation>
    </message>
    <message>
      <source>Normal gravity stands in for g, with the σ of real anomalies.</source>
      <translation>La pesanteur normale tient lieu de g, avec le σ des anomalies réelles.</translation>
    </message>
    <message>
      <source>g is kriged from the Bouguer anomalies of the {count} nearest sites, with a variogram fitted to the points.</source>
      <translation>g est krigé à partir des anomalies de Bouguer des {count} sites les plus proches, avec un variogramme ajusté aux points.</translation>
    </message>
    <message>
      <source>g is a weighted line against altitude. Its σ is that of the line, which is too small for a prediction.</source>
      <translation>g est une droite pondérée en fonction de l'altitude. Son σ est celui de la droite, trop faible pour une prédiction.</translation>
    </message>
    <message>
      <source>g and g′ were supplied, with their σ.</source>
      <translation>g et g′ ont été fournis, avec leurs σ.</translation>
    </message>
    <message>
      <source>The field model inverts the geoid grid for the smooth gravity anomaly, and adds the attraction of the terrain, of density 2 670 kg/m³, at each point. Gravity points, where given, correct g by collocation.</source>
      <translation>Le modèle de champ inverse la grille de géoïde pour en tirer l'anomalie de pesanteur lissée, et ajoute en chaque point l'attraction du terrain, de masse volumique 2 670 kg/m³. Les points de pesanteur, s'il y en a, corrigent g par collocation.</translation>
    </message>
    <message>
      <source>Gravity points near the site: {count}. The model and the others predict each within {error:.1f} mGal (RMS).</source>
      <translation>Points de pesanteur proches du site : {count}. Le modèle et les autres points prédisent chacun à {error:.1f} mGal près (moyenne quadratique).</translation>
    </message>
    <message>
      <source>At {name}, by {source}:</source>
      <translation>En {name}, par {source} :</translation>
    </message>
    <message>
      <source>Normal gravity at {name}:</source>
      <translation>Pesanteur normale en {name} :</translation>
    </message>
    <message>
      <source>Leave-one-out error on {count} of your gravity points: {collocation:.1f} mGal by collocation, {regression:.1f} by regression.</source>
      <translation>Erreur de validation croisée sur {count} de vos points de pesanteur : {collocation:.1f} mGal par collocation, {regression:.1f} par régression.</translation>
    </message>
    <message>
      <source>The heights are adjusted, with no correction for gravity.</source>
      <translation>Les altitudes sont compensées, sans correction de pesanteur.</translation>
    </message>
    <message>
      <source>Whether the correction matters cannot be told, since some values could not be computed.</source>
      <translation>On ne peut pas dire si la correction compte, car des valeurs n'ont pas pu être calculées.</translation>
    </message>
    <message>
      <source>Whether the correction matters cannot be told without the marks' places and an altitude.</source>
      <translation>Sans la position des repères et une altitude, on ne peut dire si la correction compte.</translation>
    </message>
    <message>
      <source>The correction matters: it exceeds your tolerance of {tolerance}.</source>
      <translation>La correction compte : elle dépasse votre tolérance de {tolerance}.</translation>
    </message>
    <message>
      <source>The correction may matter: its 95 % interval reaches past your tolerance of {tolerance}.</source>
      <translation>La correction peut compter : son intervalle à 95 % dépasse votre tolérance de {tolerance}.</translation>
    </message>
    <message>
      <source>The correction does not matter: it stays within your tolerance of {tolerance}.</source>
      <translation>La correction est négligeable : elle reste dans votre tolérance de {tolerance}.</translation>
    </message>
    <message>
      <source>Largest Ω = {omega}, at {name}</source>
      <translation>Ω maximale = {omega}, en {name}</translation>
    </message>
    <message>
      <source>At {name}, the rigorous formula gives Ω = {rigorous} and the local one {local}. Heights: {system}.</source>
      <translation>À {name}, la formule rigoureuse donne Ω = {rigorous} et la locale {local}. Altitudes : {system}.</translation>
    </message>
    <message>
      <source>Largest misclosure: {closure}</source>
      <translation>Plus grande fermeture : {closure}</translation>
    </message>
    <message>
      <source>Farthest over its tolerance: {closure}</source>
      <translation>La plus loin de sa tolérance : {closure}</translation>
    </message>
    <message>
      <source>Sections that nothing checks: {count}.</source>
      <translation>Sections que rien ne contrôle : {count}.</translation>
    </message>
    <message>
      <source>{after} ({before} before correction)</source>
      <translation>{after} ({before} avant correction)</translation>
    </message>
    <message>
      <source>{size}, where “{name}” allows {tolerance}.</source>
      <translation>{size}, quand « {name} » admet {tolerance}.</translation>
    </message>
    <message>
      <source>{size}, for a tolerance of {tolerance}.</source>
      <translation>{size}, pour une tolérance de {tolerance}.</translation>
    </message>
    <message>
      <source>Known heights are weighted by their σ.</source>
      <translation>Les altitudes connues sont pondérées par leur σ.</translation>
    </message>
    <message>
      <source>Known heights are held fixed.</source>
      <translation>Les altitudes connues sont fixées.</translation>
    </message>
    <message>
      <source>A height's σ joins the levelling, the staff's scale, gravity and the known heights.</source>
      <translation>Le σ d'une altitude réunit le nivellement, l'échelle de la mire, la pesanteur et les altitudes connues.</translation>
    </message>
    <message>
      <source>The tolerance “{name}” is applied exactly as written.</source>
      <translation>La tolérance « {name} » est appliquée telle qu'elle est écrite.</translation>
    </message>
    <message>
      <source>Each section gives ΔC = ½ (g₁ + g₂) Δn. The network is adjusted in geopotential numbers C, and each height is C divided by the mean gravity of the height system.</source>
      <translation>Chaque section donne ΔC = ½ (g₁ + g₂) Δn. Le réseau est compensé en cotes géopotentielles C, et chaque altitude est C divisée par la pesanteur moyenne du système d'altitudes.</translation>
    </message>
    <message>
      <source>Ω comes from Touzé's local formula 12 or 13, with g and g′ at the first known mark. It ignores latitude.</source>
      <translation>Ω vient de la formule locale 12 ou 13 de Touzé, avec g et g′ au premier repère connu. Elle ignore la latitude.</translation>
    </message>
    <message>
      <source>ΔH = Δn + Ω, where Δn is the levelled difference, target minus station. Ω is summed from the first known mark.</source>
      <translation>ΔH = Δn + Ω, où Δn est la dénivelée géométrique, arrivée moins départ, et Ω la correction normale ou orthométrique, cumulée depuis le premier repère connu.</translation>
    </message>
    <message>
      <source>Method after Thomas Touzé, “Amélioration de la justesse en nivellement par l'estimation locale des corrections normales ou orthométriques”, XYZ.</source>
      <translation>Méthode d'après Thomas Touzé, « Amélioration de la justesse en nivellement par l'estimation locale des corrections normales ou orthométriques », XYZ.</translation>
    </message>
    <message>
      <source>The GNSS check needs two marks with an ellipsoidal height, inside the geoid grid.</source>
      <translation>Le contrôle GNSS demande deux repères avec une hauteur ellipsoïdale, dans la grille de géoïde.</translation>
    </message>
    <message>
      <source>GNSS check: Δh − ΔN is {before:.1f} mm (RMS) from the levelling before correction and {after:.1f} mm after. Marks that disagree at 95 %: {odd} of {count}.</source>
      <translation>Contrôle GNSS : Δh − ΔN s'écarte du nivellement de {before:.1f} mm (moyenne quadratique) avant correction et de {after:.1f} mm après. Repères en désaccord à 95 % : {odd} sur {count}.</translation>
    </message>
    <message>
      <source>The campaign of {date} cannot be compared with the earlier ones.</source>
      <translation>La campagne {date} ne peut pas être comparée aux précédentes.</translation>
    </message>
    <message>
      <source>Alert at {names}.</source>
      <translation>Seuil dépassé en {names}.</translation>
    </message>
    <message>
      <source>The fastest is {name}: {rate}.</source>
      <translation>Le plus rapide est {name} : {rate}.</translation>
    </message>
    <message>
      <source>None of the {count} points moved between {first} and {last}.</source>
      <translation>Aucun des {count} points n'a bougé entre les campagnes {first} et {last}.</translation>
    </message>
    <message>
      <source>The data cannot tell whether the site moved between {first} and {last}.</source>
      <translation>Les données ne disent pas si le site a bougé entre les campagnes {first} et {last}.</translation>
    </message>
    <message>
      <source>{movement}, against the marks around it</source>
      <translation>{movement}, par rapport aux repères voisins</translation>
    </message>
    <message>
      <source>One point of {count} moved between {first} and {last}, {name}: {movement}.</source>
      <translation>Un point sur {count} a bougé entre les campagnes {first} et {last}, {name} : {movement}.</translation>
    </message>
    <message>
      <source>{moved} of the {count} points moved between {first} and {last}. {name} moved most: {movement}.</source>
      <translation>{moved} des {count} points ont bougé entre les campagnes {first} et {last}. {name} a le plus bougé : {movement}.</translation>
    </message>
    <message>
      <source>The data allow another reading.</source>
      <translation>Les données permettent une autre lecture.</translation>
    </message>
    <message>
      <source>That is in height only.</source>
      <translation>Cela ne vaut qu'en hauteur.</translation>
    </message>
    <message>
      <source>That is in plan only.</source>
      <translation>Cela ne vaut qu'en plan.</translation>
    </message>
    <message>
      <source>Points that could not be compared: {count}.</source>
      <translation>Points qui n'ont pas pu être comparés : {count}.</translation>
    </message>
    <message>
      <source>{size} in plan</source>
      <translation>{size} en plan</translation>
    </message>
    <message>
      <source>{size} in height</source>
      <translation>{size} en hauteur</translation>
    </message>
    <message>
      <source>At a typical point, the smallest movement that would be seen four times in five is {alone}. If its neighbours move with it, that is {together}.</source>
      <translation>En un point courant, le plus petit déplacement décelé quatre fois sur cinq est de {alone}. Si ses voisins bougent avec lui, il est de {together}.</translation>
    </message>
    <message>
      <source>T = {value} for a limit of {limit}</source>
      <translation>T = {value} pour une limite de {limit}</translation>
    </message>
    <message>
      <source>The movements are referred to {names}, which nothing can test.</source>
      <translation>Les déplacements sont rapportés à {names}, que rien ne peut tester.</translation>
    </message>
    <message>
      <source>The movements are referred to {names}, which barely kept their shape: {test}.</source>
      <translation>Les déplacements sont rapportés à {names}, qui ont à peine gardé leur forme : {test}.</translation>
    </message>
    <message>
      <source>The movements are referred to {names}, which kept their shape: {test}.</source>
      <translation>Les déplacements sont rapportés à {names}, qui ont gardé leur forme : {test}.</translation>
    </message>
    <message>
      <source>The movements are referred to {names}, which kept their shape: {test}. With {others}, {first}.</source>
      <translation>Les déplacements sont rapportés à {names}, qui ont gardé leur forme : {test}. Avec {others}, {first}.</translation>
    </message>
    <message>
      <source>No stable point is common to this campaign and that of {date}.</source>
      <translation>Aucun point stable n'est commun à cette campagne et à la campagne {date}.</translation>
    </message>
    <message>
      <source>Since {date} alone, none of {count} points moved.</source>
      <translation>Depuis la campagne précédente, {date}, aucun des {count} points n'a bougé.</translation>
    </message>
    <message>
      <source>Since {date} alone, these moved: {names}.</source>
      <translation>Depuis la campagne précédente, {date}, ces points ont bougé : {names}.</translation>
    </message>
    <message>
      <source>The last campaign cannot be compared with the others.</source>
      <translation>La dernière campagne ne peut pas être comparée aux autres.</translation>
    </message>
    <message>
      <source>Nothing checks the movement of {names}: a misreading would look the same.</source>
      <translation>Rien ne contrôle le déplacement de {names} : une erreur de lecture ferait le même effet.</translation>
    </message>
    <message>
      <source>Measure them again, or sign knowing it.</source>
      <translation>Mesurez-les de nouveau, ou signez en le sachant.</translation>
    </message>
    <message>
      <source>Nothing checks that {names} stayed still.</source>
      <translation>Rien ne contrôle la stabilité de {names}.</translation>
    </message>
    <message>
      <source>Mark another reference, or sign knowing it.</source>
      <translation>Désignez une autre référence, ou signez en le sachant.</translation>
    </message>
    <message>
      <source>An error would go unseen at {names}.</source>
      <translation>Une faute passerait inaperçue en {names}.</translation>
    </message>
    <message>
      <source>The measurements check each other, and so do the stable points.</source>
      <translation>Les mesures se contrôlent entre elles, et les points stables aussi.</translation>
    </message>
    <message>
      <source>A movement is the later position minus the first, along the grid's east and north, and upwards. Radial is to the right of the line that was drawn, and tangential is along it.</source>
      <translation>Un déplacement est la position récente moins la première, selon l'est et le nord de la projection, et vers le haut. Le radial est compté à droite de la ligne tracée, et le tangentiel le long d'elle.</translation>
    </message>
    <message>
      <source>T tests whether a set of points kept its shape (Pelzer; Caspary), and its limit is that at 95 %. All the tests of a campaign together call a still site moved less than one time in twenty. A point may therefore lie a little outside its own 95 % interval, and not be said to have moved.</source>
      <translation>T teste si un groupe de points a gardé sa forme (Pelzer ; Caspary), et sa limite est celle à 95 %. Tous les tests d'une campagne réunis déclarent déplacé un site immobile moins d'une fois sur vingt. Un point peut donc sortir un peu de son propre intervalle à 95 % sans être dit déplacé.</translation>
    </message>
    <message>
      <source>A rate is the slope of a straight line through all the campaigns, in millimetres a year, written mm/a.</source>
      <translation>Une vitesse est la pente d'une droite passant par toutes les campagnes, en millimètres par an, notés mm/a.</translation>
    </message>
    <message>
      <source>{sigma} in plan, at {name}</source>
      <translation>{sigma} en plan, en {name}</translation>
    </message>
    <message>
      <source>{sigma} in height, at {name}</source>
      <translation>{sigma} en hauteur, en {name}</translation>
    </message>
    <message>
      <source>Plan of {count} points. The largest σ would be {largest}.</source>
      <translation>Projet de {count} points. Le plus grand σ serait de {largest}.</translation>
    </message>
    <message>
      <source>{count} points. The largest σ is {largest}.</source>
      <translation>{count} points. Le plus grand σ est de {largest}.</translation>
    </message>
    <message>
      <source>The gravity field moved a point by up to {effect}, at {name}.</source>
      <translation>Le champ de pesanteur a déplacé un point de {effect} au plus, en {name}.</translation>
    </message>
    <message>
      <source>The residuals are {ratio:.2f} times their σ, with a redundancy of {redundancy:.0f}.</source>
      <translation>Les résidus valent {ratio:.2f} fois leur σ, pour une redondance de {redundancy:.0f}.</translation>
    </message>
    <message>
      <source>The GNSS heights measure them.</source>
      <translation>Les hauteurs GNSS les mesurent.</translation>
    </message>
    <message>
      <source>the geoid grid</source>
      <translation>la grille de géoïde</translation>
    </message>
    <message>
      <source>the values given</source>
      <translation>les valeurs données</translation>
    </message>
    <message>
      <source>They come from {source}, refined by the survey.</source>
      <translation>Leur source est {source}, et le levé les affine.</translation>
    </message>
    <message>
      <source>They come from {source} alone.</source>
      <translation>Leur seule source est {source}.</translation>
    </message>
    <message>
      <source>The sights give k = {k} ± {sigma}.</source>
      <translation>Les visées donnent k = {k} ± {sigma}.</translation>
    </message>
    <message>
      <source>All the observations are adjusted together by least squares, as vectors in space. Each instrument follows its own plumb line, and a level observes Δh − ΔN − Ω. A residual is observed minus computed.</source>
      <translation>Toutes les observations sont compensées ensemble par moindres carrés, comme des vecteurs dans l'espace. Chaque instrument suit sa propre verticale, et un niveau observe Δh − ΔN − Ω. Un résidu est l'observé moins le calculé.</translation>
    </message>
    <message>
      <source>w is a residual over its own σ. The redundancy is the share of an error that would show in the residual. The field's effect is the result less that of an adjustment with no deflection, a level geoid and no Ω.</source>
      <translation>w est un résidu divisé par son propre σ. La redondance est la part d'une faute qui se verrait dans le résidu. L'effet du champ est le résultat, moins celui d'une compensation sans déviation, avec un géoïde horizontal et sans Ω.</translation>
    </message>
    <message>
      <source>The observations check each other. An error too small to be caught could move {name} by {effect}.</source>
      <translation>Les observations se contrôlent entre elles. Une faute trop petite pour être décelée pourrait déplacer {name} de {effect}.</translation>
    </message>
    <message>
      <source>The network is free.</source>
      <translation>Le réseau est libre.</translation>
    </message>
    <message>
      <source>If the points given are known, hold them.</source>
      <translation>Si les points donnés sont connus, tenez-les.</translation>
    </message>
    <message>
      <source>Sound.</source>
      <translation>Fiable.</translation>
    </message>
    <message>
      <source>Sound, but unchecked here.</source>
      <translation>Fiable, mais non contrôlé ici.</translation>
    </message>
    <message>
      <source>Not sound.</source>
      <translation>Non fiable.</translation>
    </message>
    <message>
      <source>The correction may matter, and no gravity data was given. σ allows for that.</source>
      <translation>La correction peut compter, et aucune donnée de pesanteur n'a été fournie. σ en tient compte.</translation>
    </message>
    <message>
      <source>The coarse world geoid stands in for the grid of this country. σ allows for that.</source>
      <translation>Le géoïde mondial, grossier, remplace la grille de ce pays. σ en tient compte.</translation>
    </message>
    <message>
      <source>How the survey was made is not stated, so its σ rest on assumed values.</source>
      <translation>La manière dont le lever a été fait n'est pas précisée : ses σ reposent sur des valeurs supposées.</translation>
    </message>
    <message>
      <source>A gross error was found and left out.</source>
      <translation>Une faute a été trouvée et écartée.</translation>
    </message>
    <message>
      <source>See what was left out.</source>
      <translation>Voyez ce qui a été écarté.</translation>
    </message>
    <message>
      <source>Read the warnings, then sign.</source>
      <translation>Lisez les avertissements, puis signez.</translation>
    </message>
    <message>
      <source>It is ready to sign.</source>
      <translation>Il est prêt à être signé.</translation>
    </message>
    <message>
      <source>The sights check each other. An error too small to be caught would move the result by {effect} at most.</source>
      <translation>Les visées se contrôlent. Une erreur trop petite pour être vue déplacerait le résultat de {effect} au plus.</translation>
    </message>
    <message>
      <source>Nothing checks the sections {sections}.</source>
      <translation>Rien ne contrôle les sections {sections}.</translation>
    </message>
    <message>
      <source>Level them back, or sign knowing it.</source>
      <translation>Nivelez-les en retour, ou signez en le sachant.</translation>
    </message>
    <message>
      <source>The sections check each other, but nothing checks the known height of {names}.</source>
      <translation>Les sections se contrôlent, mais rien ne contrôle l'altitude connue de {names}.</translation>
    </message>
    <message>
      <source>Level to a second benchmark, or sign knowing it.</source>
      <translation>Rattachez un second repère, ou signez en le sachant.</translation>
    </message>
    <message>
      <source>The sections check each other. An error too small to be caught would move a height by {effect} at most.</source>
      <translation>Les sections se contrôlent. Une erreur trop petite pour être vue déplacerait une altitude de {effect} au plus.</translation>
    </message>
    <message>
      <source>Aplomb: deflection of the vertical and levelling corrections</source>
      <translation>Aplomb : déviation de la verticale et corrections du nivellement</translation>
    </message>
    <message>
      <source>Meanwhile, the surveys and the results of this project are kept as they are.</source>
      <translation>En attendant, les levers et les résultats de ce projet sont conservés tels quels.</translation>
    </message>
    <message>
      <source>This grid shifts between two datums. Choose a geoid grid.</source>
      <translation>Cette grille passe d'un système de référence à un autre. Choisissez une grille de géoïde.</translation>
    </message>
    <message>
      <source>This grid leads to a chart datum or to heights that follow no level surface, so its slopes are not the deflection. Choose a geoid or a quasigeoid.</source>
      <translation>Cette grille mène à un zéro hydrographique ou à des altitudes qui ne suivent aucune surface de niveau : ses pentes ne sont pas la déviation. Choisissez un géoïde ou un quasi-géoïde.</translation>
    </message>
    <message>
      <source>The grid's values are in “{unit}”. Choose a geoid grid in metres.</source>
      <translation>Les valeurs de la grille sont en « {unit} ». Choisissez une grille de géoïde en mètres.</translation>
    </message>
    <message>
      <source>The band's heights are in “{unit}”, but the vertical coordinate system has a unit of {size:.4g} m. Correct the one that is wrong, as with gdal_edit.</source>
      <translation>Les hauteurs de la bande sont en « {unit} », mais l'unité du système de coordonnées vertical vaut {size:.4g} m. Corrigez celle qui est fausse, par exemple avec gdal_edit.</translation>
    </message>
    <message>
      <source>An α, β raster has the five bands alpha, beta, s_alpha, s_beta and height. Make one with Aplomb.</source>
      <translation>Un raster α, β a les cinq bandes alpha, beta, s_alpha, s_beta et height. Créez-en un avec Aplomb.</translation>
    </message>
    <message>
      <source>The terrain model holds no altitude. Choose another.</source>
      <translation>Le modèle de terrain ne contient aucune altitude. Choisissez-en un autre.</translation>
    </message>
    <message>
      <source>This raster is a picture, such as a hillshade: its values stop at 255. Choose one of altitudes.</source>
      <translation>Ce raster est une image, telle qu'un ombrage : ses valeurs s'arrêtent à 255. Choisissez un raster d'altitudes.</translation>
    </message>
    <message>
      <source>Common French and English field names are recognised; the advanced parameters name others. Lengths are in metres. An output field that starts with s_ is one standard deviation.</source>
      <translation>Les noms de champs usuels, français et anglais, sont reconnus ; les paramètres avancés en désignent d'autres. Les longueurs sont en mètres. Un champ de sortie qui commence par s_ est un écart type.</translation>
    </message>
    <message>
      <source>With a geoid grid and a terrain model that reaches 50 km around the site, a model of the local field gives g, ξ and η with no gravity data. A finer local terrain model may be added.</source>
      <translation>Avec une grille de géoïde et un modèle de terrain qui s'étend à 50 km autour du site, un modèle du champ local donne g, ξ et η sans aucune donnée de pesanteur. On peut y ajouter un modèle de terrain local plus fin.</translation>
    </message>
    <message>
      <source>Report, HTML</source>
      <translation>Rapport, HTML</translation>
    </message>
    <message>
      <source>Report, PDF</source>
      <translation>Rapport, PDF</translation>
    </message>
    <message>
      <source>Tables, XLSX</source>
      <translation>Tableaux, XLSX</translation>
    </message>
    <message>
      <source>Kinds of the warnings</source>
      <translation>Types des avertissements</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>Annulé.</translation>
    </message>
    <message>
      <source>Compare two surveys</source>
      <translation>Comparer deux levers</translation>
    </message>
    <message>
      <source>Gives what changed between two layers of Aplomb's results, with σ: corrected heights, θ along sights, or ξ and η. The errors of gravity and of the known heights cancel, but the pull of a reservoir's water does not. A change beyond its 95 % interval is flagged “moved”.</source>
      <translation>Donne ce qui a changé entre deux couches de résultats d'Aplomb, avec σ : altitudes corrigées, θ le long des visées, ou ξ et η. Les erreurs de la pesanteur et des altitudes connues s'éliminent, mais non l'attraction de l'eau d'une retenue. Un écart hors de son intervalle à 95 % est marqué « moved ».</translation>
    </message>
    <message>
      <source>To tell what moved, use “Monitoring: what moved”, which tests the benchmarks too.</source>
      <translation>Pour savoir ce qui a bougé, utilisez « Auscultation : ce qui a bougé », qui teste aussi les repères de référence.</translation>
    </message>
    <message>
      <source>Changes</source>
      <translation>Écarts</translation>
    </message>
    <message>
      <source>Earlier results</source>
      <translation>Résultats antérieurs</translation>
    </message>
    <message>
      <source>Later results</source>
      <translation>Résultats ultérieurs</translation>
    </message>
    <message>
      <source>Stations, and what checks their heights</source>
      <translation>Stations, et contrôle de leurs hauteurs</translation>
    </message>
    <message>
      <source>Computes the deflection of the vertical θ along each sight, and ξ and η for the site, from total-station pointings and GNSS ellipsoidal heights. Sights of about 1 km, shot both ways, work best.</source>
      <translation>Calcule la déviation de la verticale θ le long de chaque visée, ainsi que ξ et η pour le site, à partir de pointés tachéométriques et de hauteurs ellipsoïdales GNSS. Les visées réciproques d'environ 1 km conviennent le mieux.</translation>
    </message>
    <message>
      <source>Stations need id and h_ell. Sights need station, target, hi, ht, distance and zenith, one row a pointing, in either face. A gross error stays in the output with “blunder” in flag, and out of the solution.</source>
      <translation>Les stations demandent id et h_ell. Les visées demandent station, target, hi, ht, distance et zenith, à raison d'une ligne par pointé, dans l'un ou l'autre cercle. Une faute reste dans la sortie avec « blunder » dans flag, et hors de la solution.</translation>
    </message>
    <message>
      <source>Stations for Comp3D</source>
      <translation>Stations pour Comp3D</translation>
    </message>
    <message>
      <source>Gives the expected σ of each sight and the ellipse of ξ and η, before any observation. Without a table of sights, every pair of stations is planned.</source>
      <translation>Donne le σ attendu de chaque visée et l'ellipse de ξ et η, avant toute observation. Sans tableau de visées, toutes les paires de stations sont prévues.</translation>
    </message>
    <message>
      <source>Reads the geoid height N and the slopes ξ and η of a grid at each point. The grid is any raster that GDAL reads, or an IGN .tac or .mnt file. A point off the grid is NULL and flagged.</source>
      <translation>Lit la cote du géoïde N et les pentes ξ et η d'une grille en chaque point. La grille est un raster que GDAL sait lire, ou un fichier .tac ou .mnt de l'IGN. Un point hors de la grille est NULL et signalé.</translation>
    </message>
    <message>
      <source>Import a field book or a table</source>
      <translation>Importer un carnet ou un tableau</translation>
    </message>
    <message>
      <source>Reads Leica GSI, Carlson RW5, Sokkia SDR33, Nikon RAW, Trimble M5, JobXML and TDEF, Comp3D, GNU Gama, RTKLIB and SINEX files, and tables in CSV, XLSX or ODS, whatever their extension. The outputs are in metres and gon.</source>
      <translation>Lit les fichiers Leica GSI, Carlson RW5, Sokkia SDR33, Nikon RAW, Trimble M5, JobXML et TDEF, Comp3D, GNU Gama, RTKLIB et SINEX, et les tableaux CSV, XLSX ou ODS, quelle que soit leur extension. Les sorties sont en mètres et en grades.</translation>
    </message>
    <message>
      <source>Units that the file states win. Where it leaves the angle unit or the kind of height open, the import stops and says so.</source>
      <translation>Les unités que le fichier indique l'emportent. S'il ne précise pas l'unité des angles ou le type de hauteur, l'import s'arrête et le dit.</translation>
    </message>
    <message>
      <source>If a table's columns are not recognised, name them in their order, as in “id, north, east, altitude”, or by their headers, as in “Pt=target, V=zenith [gon], Code=-”. Otherwise a choice made in the dock for the same layout is used.</source>
      <translation>Si les colonnes d'un tableau ne sont pas reconnues, nommez-les dans l'ordre, comme « nom, nord, est, altitude », ou par leurs en-têtes, comme « Pt=visée, V=zénith [gon], Code=- ». Sinon, le choix fait dans le panneau pour la même disposition sert.</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Tous les fichiers</translation>
    </message>
    <message>
      <source>Coordinate system of the points</source>
      <translation>Système de coordonnées des points</translation>
    </message>
    <message>
      <source>Encoding, if the text is not Unicode</source>
      <translation>Encodage, si le texte n'est pas en Unicode</translation>
    </message>
    <message>
      <source>Date to take, if the file holds several</source>
      <translation>Date à prendre, si le fichier en contient plusieurs</translation>
    </message>
    <message>
      <source>Columns, if they are not recognised</source>
      <translation>Colonnes, si elles ne sont pas reconnues</translation>
    </message>
    <message>
      <source>Format found: {format}.</source>
      <translation>Format reconnu : {format}.</translation>
    </message>
    <message>
      <source>To adjust it as the file asks, set these in the levelling: {names}.</source>
      <translation>Pour le compenser comme le demande le fichier, réglez ceci dans le nivellement : {names}.</translation>
    </message>
    <message>
      <source>To adjust it as the file asks, set these in the network: {names}.</source>
      <translation>Pour le compenser comme le fichier le demande, réglez ceci dans le réseau : {names}.</translation>
    </message>
    <message>
      <source>The file gives its own coordinate system, {code}, which is used.</source>
      <translation>Le fichier donne son propre système de coordonnées, {code}, qui est utilisé.</translation>
    </message>
    <message>
      <source>Fetch RBF points</source>
      <translation>Télécharger les points du RBF</translation>
    </message>
    <message>
      <source>Fetches the RBF marks in and around an extent from IGN's WFS, with g where IGN gives it.</source>
      <translation>Télécharge du WFS de l'IGN les repères du RBF dans une emprise et alentour, avec g quand l'IGN le donne.</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Emprise</translation>
    </message>
    <message>
      <source>Collocation is the more accurate method, and its σ is honest. Touzé's regression is kept for comparison. The unit of g follows from its magnitude.</source>
      <translation>La collocation est la méthode la plus juste, et son σ est honnête. La régression de Touzé est gardée pour comparaison. L'unité de g découle de sa grandeur.</translation>
    </message>
    <message>
      <source>Predicts g, its gradient along the terrain g′, α and β at points that have an altitude, from gravity points such as the RBF, or from a geoid grid and a terrain model.</source>
      <translation>Prédit g, son gradient le long du terrain g′, α et β en des points d'altitude connue, à partir de points de pesanteur tels que le RBF, ou d'une grille de géoïde et d'un modèle de terrain.</translation>
    </message>
    <message>
      <source>Corrects levelled height differences for gravity and adjusts the line or network. Points need id, and height where it is known. Known heights are held fixed or weighted; with none, the network is adjusted free. Sections need station, target and dn.</source>
      <translation>Corrige les dénivelées de la pesanteur et compense la ligne ou le réseau. Il faut aux points id, et height là où l'altitude est connue. Les altitudes connues sont fixées ou pondérées ; sans aucune, le réseau est compensé en libre. Il faut aux sections station, target et dn.</translation>
    </message>
    <message>
      <source>Gravity comes from the field model, gravity points, typed values, an α, β raster, or g measured at the marks. With none, normal gravity stands in. Give a mark in a gallery or a shaft its cover.</source>
      <translation>La pesanteur vient du modèle de champ, de points de pesanteur, de valeurs saisies, d'un raster α, β ou de g mesuré aux repères. À défaut, la pesanteur normale en tient lieu. Donnez sa couverture à un repère en galerie ou en puits.</translation>
    </message>
    <message>
      <source>Writes a GeoTIFF of α, β, their σ and the altitude on the cells of a terrain model, so that Ω ≈ α Δn + ½ β Δn². The levelling can take it in place of gravity points.</source>
      <translation>Écrit un GeoTIFF de α, β, de leurs σ et de l'altitude sur les mailles d'un modèle de terrain, de sorte que Ω ≈ α Δn + ½ β Δn². Le nivellement peut le prendre à la place des points de pesanteur.</translation>
    </message>
    <message>
      <source>Monitoring: what moved</source>
      <translation>Auscultation : ce qui a bougé</translation>
    </message>
    <message>
      <source>Takes the sights, sections and baselines of several campaigns, each row with its date. Each campaign is adjusted with no point held. The points whose field reference is 1 are tested, and the movements are referred to those that stayed still. With no reference, all points are candidates.</source>
      <translation>Prend les visées, les sections et les lignes de base de plusieurs campagnes, chaque ligne avec sa date. Chaque campagne est compensée en réseau libre. Les points dont le champ reference vaut 1 sont testés, et les déplacements sont rapportés à ceux qui n'ont pas bougé. Sans référence, tous les points sont candidats.</translation>
    </message>
    <message>
      <source>Adjusts sights, levelled sections and GNSS baselines together, in three dimensions and in the gravity field. A point that the observations place needs no row. The field hold says what is known of a point: EN, H or ENH. With nothing held, the network is free. Points with no coordinate system are in a local frame.</source>
      <translation>Compense ensemble visées, dénivelées et lignes de base GNSS, en trois dimensions et dans le champ de pesanteur. Un point que les observations placent se passe de ligne. Le champ hold dit ce qui est connu d'un point : EN, H ou ENH. Sans point tenu, le réseau est libre. Des points sans système de coordonnées sont dans un repère local.</translation>
    </message>
    <message>
      <source>Files for Comp3D</source>
      <translation>Fichiers pour Comp3D</translation>
    </message>
    <message>
      <source>This coordinate system (CRS) gives no latitude. Choose one that does.</source>
      <translation>Ce système de coordonnées (SCR) ne donne pas de latitude. Choisissez-en un autre.</translation>
    </message>
    <message>
      <source>The disk is full. Free some space, and try again.</source>
      <translation>Le disque est plein. Libérez de la place, puis réessayez.</translation>
    </message>
    <message>
      <source>The file cannot be written ({cause}). Close it in other programs, or choose another name.</source>
      <translation>Impossible d'écrire le fichier ({cause}). Fermez-le dans les autres programmes, ou choisissez un autre nom.</translation>
    </message>
    <message>
      <source>The file cannot be written ({cause}). Choose a folder that you may write in.</source>
      <translation>Le fichier ne peut pas être écrit ({cause}). Choisissez un dossier où vous avez le droit d'écrire.</translation>
    </message>
    <message>
      <source>Aplomb needs {names}, which this QGIS lacks.</source>
      <translation>Aplomb a besoin de {names}, qui manque à ce QGIS.</translation>
    </message>
    <message>
      <source>{name} is installed, but does not load ({cause}).</source>
      <translation>{name} est installé, mais ne se charge pas ({cause}).</translation>
    </message>
    <message>
      <source>{folder} holds a copy of {name} that is not QGIS's own: try first to move it away.</source>
      <translation>{folder} contient une copie de {name} qui n'est pas celle de QGIS : essayez d'abord de la déplacer.</translation>
    </message>
    <message>
      <source>Install the latest release of QGIS from qgis.org, or its long-term release.</source>
      <translation>Installez la dernière version de QGIS depuis qgis.org, ou sa version à long terme.</translation>
    </message>
    <message>
      <source>your package manager</source>
      <translation>votre gestionnaire de paquets</translation>
    </message>
    <message>
      <source>Reinstall {packages} with {tool}, then restart QGIS.</source>
      <translation>Réinstallez {packages} avec {tool}, puis redémarrez QGIS.</translation>
    </message>
    <message>
      <source>Install {packages} with {tool}, then restart QGIS.</source>
      <translation>Installez {packages} avec {tool}, puis redémarrez QGIS.</translation>
    </message>
    <message>
      <source>Warnings: {count}</source>
      <translation>Alertes : {count}</translation>
    </message>
    <message>
      <source>Results appear here as soon as there are enough values.</source>
      <translation>Les résultats s'affichent ici dès qu'il y a assez de valeurs.</translation>
    </message>
    <message>
      <source>{name} is missing from {folder}. Find it once, for all surveys.</source>
      <translation>{name} est introuvable dans {folder}. Retrouvez-le une fois, pour tous les levers.</translation>
    </message>
    <message>
      <source>Outdated: the tables and the map keep the last results.</source>
      <translation>Périmé : les tableaux et la carte gardent les derniers résultats.</translation>
    </message>
    <message>
      <source>Signed: {by}, with Aplomb {version}.</source>
      <translation>Signé : {by}, avec Aplomb {version}.</translation>
    </message>
    <message>
      <source>Levelling</source>
      <translation>Nivellement</translation>
    </message>
    <message>
      <source>Network</source>
      <translation>Réseau</translation>
    </message>
    <message>
      <source>feet</source>
      <translation>pieds</translation>
    </message>
    <message>
      <source>US survey feet</source>
      <translation>pieds d'arpentage américains</translation>
    </message>
    <message>
      <source>degrees</source>
      <translation>degrés</translation>
    </message>
    <message>
      <source>Height, of the kind chosen above</source>
      <translation>Hauteur, du type choisi plus haut</translation>
    </message>
    <message>
      <source>name, east, north, height</source>
      <translation>nom, est, nord, hauteur</translation>
    </message>
    <message>
      <source>name, north, east, height</source>
      <translation>nom, nord, est, hauteur</translation>
    </message>
    <message>
      <source>name, latitude, longitude, height</source>
      <translation>nom, latitude, longitude, hauteur</translation>
    </message>
    <message>
      <source>name, longitude, latitude, height</source>
      <translation>nom, longitude, latitude, hauteur</translation>
    </message>
    <message>
      <source>Read the sheet</source>
      <translation>Lire la feuille</translation>
    </message>
    <message>
      <source>Usual order…</source>
      <translation>Ordre usuel…</translation>
    </message>
    <message>
      <source>Guess again</source>
      <translation>Deviner de nouveau</translation>
    </message>
    <message>
      <source>Forget the choice for this layout</source>
      <translation>Oublier le choix fait pour cette disposition</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Unité</translation>
    </message>
    <message>
      <source>First values</source>
      <translation>Premières valeurs</translation>
    </message>
    <message>
      <source>The table holds</source>
      <translation>Contenu :</translation>
    </message>
    <message>
      <source>m, or as written</source>
      <translation>m, sauf mention</translation>
    </message>
    <message>
      <source>as written</source>
      <translation>selon le fichier</translation>
    </message>
    <message>
      <source>not set</source>
      <translation>non défini</translation>
    </message>
    <message>
      <source>Start here: load an example, drop a field book on this panel, or choose a layer of stations with GNSS heights. Then pick the sights on the map.</source>
      <translation>Pour commencer : chargez un exemple, déposez un carnet sur ce panneau, ou choisissez une couche de stations avec leurs hauteurs GNSS. Cliquez ensuite les visées sur la carte.</translation>
    </message>
    <message>
      <source>Deflection</source>
      <translation>Déviation</translation>
    </message>
    <message>
      <source>Gravity points, if you have any</source>
      <translation>Points gravimétriques, si vous en avez</translation>
    </message>
    <message>
      <source>All surveys share the site. Its geoid grid and terrain give a deflection to compare yours with.</source>
      <translation>Le site est commun à tous les levers. Son géoïde et son terrain donnent une déviation à comparer à la vôtre.</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Plus</translation>
    </message>
    <message>
      <source>These are corrected with the measured ξ and η. For new sights, use the Network tab.</source>
      <translation>Elles sont corrigées avec les ξ et η mesurés. Pour de nouvelles visées, prenez l'onglet Réseau.</translation>
    </message>
    <message>
      <source>Method and uncertainties</source>
      <translation>Méthode et incertitudes</translation>
    </message>
    <message>
      <source>Air and distances</source>
      <translation>Atmosphère et distances</translation>
    </message>
    <message>
      <source>Place a station from a known one. ΔE and ΔN are in the stations' grid.</source>
      <translation>Placez une station depuis une station connue. ΔE et ΔN sont dans la projection des stations.</translation>
    </message>
    <message>
      <source>Other references</source>
      <translation>Autres références</translation>
    </message>
    <message>
      <source>Import field books, tables, a geoid grid or a terrain model</source>
      <translation>Importer des carnets, des tableaux, un géoïde ou un modèle de terrain</translation>
    </message>
    <message>
      <source>Find {name}</source>
      <translation>Retrouver {name}</translation>
    </message>
    <message>
      <source>Replace {files}?</source>
      <translation>Remplacer {files} ?</translation>
    </message>
    <message>
      <source>Service addresses</source>
      <translation>Adresses des services</translation>
    </message>
    <message>
      <source>Aplomb help</source>
      <translation>Aide d'Aplomb</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Annuler</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Exporter</translation>
    </message>
    <message>
      <source>Show degrees and arcseconds</source>
      <translation>Afficher en degrés et secondes d'arc</translation>
    </message>
    <message>
      <source>Save a template</source>
      <translation>Enregistrer un modèle</translation>
    </message>
    <message>
      <source>Import</source>
      <translation>Importer</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Annuler la modification</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Rétablir</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Aide</translation>
    </message>
    <message>
      <source>Settings</source>
      <translation>Réglages</translation>
    </message>
    <message>
      <source>Examples</source>
      <translation>Exemples</translation>
    </message>
    <message>
      <source>The site now has: {files}.</source>
      <translation>Le site a maintenant : {files}.</translation>
    </message>
    <message>
      <source>The project keeps its surveys, but shows no results without Aplomb.</source>
      <translation>Le projet garde ses levers, mais ne montre aucun résultat sans Aplomb.</translation>
    </message>
    <message>
      <source>Written in {folder}: {files}.</source>
      <translation>Écrit dans {folder} : {files}.</translation>
    </message>
    <message>
      <source>Computing…</source>
      <translation>Calcul en cours…</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Résultats</translation>
    </message>
    <message>
      <source>Plan d'Aval</source>
      <translation>Plan d'Aval</translation>
    </message>
    <message>
      <source>Example: Plan d'Aval, from tables 1 and 2 of Thomas Touzé's article on the deflection of the vertical (XYZ).</source>
      <translation>Exemple : Plan d'Aval, d'après les tableaux 1 et 2 de l'article de Thomas Touzé sur la déviation de la verticale (XYZ).</translation>
    </message>
    <message>
      <source>Simulated penstock</source>
      <translation>Conduite forcée simulée</translation>
    </message>
    <message>
      <source>Example: a penstock that climbs 700 m, and its gallery. The terrain, its geoid and the levelling are all simulated.</source>
      <translation>Exemple : une conduite forcée qui monte de 700 m, et sa galerie. Le terrain, son géoïde et le nivellement sont tous simulés.</translation>
    </message>
    <message>
      <source>Simulated arch dam</source>
      <translation>Barrage-voûte simulé</translation>
    </message>
    <message>
      <source>Example: an arch dam, with pillars, free stations, a levelled crest and GNSS. The valley, its geoid and the survey are all simulated.</source>
      <translation>Exemple : un barrage-voûte, avec piliers, stations libres, couronnement nivelé et GNSS. La vallée, son géoïde et le levé sont tous simulés.</translation>
    </message>
    <message>
      <source>Simulated arch dam, six years</source>
      <translation>Barrage-voûte simulé, six ans</translation>
    </message>
    <message>
      <source>Example: six campaigns of the simulated arch dam. The arch follows its water level, and the pillar P3 creeps by 1.5 mm a year.</source>
      <translation>Exemple : six campagnes du barrage-voûte simulé. La voûte suit sa cote de retenue, et le pilier P3 glisse de 1,5 mm par an.</translation>
    </message>
    <message>
      <source>Sologne</source>
      <translation>Sologne</translation>
    </message>
    <message>
      <source>Example: Sologne. IGN's RBF points, from table 1 of Thomas Touzé's article on normal corrections (XYZ). The levelling line is simulated.</source>
      <translation>Exemple : Sologne. Points du RBF de l'IGN, d'après le tableau 1 de l'article de Thomas Touzé sur la correction normale (XYZ). Le cheminement est simulé.</translation>
    </message>
    <message>
      <source>Simulated site</source>
      <translation>Site simulé</translation>
    </message>
    <message>
      <source>Example: a simulated site, whose true deflection is ξ = +25 cc and η = −14 cc. One prism height is wrong on purpose.</source>
      <translation>Exemple : un site simulé, dont la déviation vraie est ξ = +25 cc et η = −14 cc. Une hauteur de prisme est fausse à dessein.</translation>
    </message>
    <message>
      <source>Download another grid</source>
      <translation>Télécharger une autre grille</translation>
    </message>
    <message>
      <source>Download {name}</source>
      <translation>Télécharger {name}</translation>
    </message>
    <message>
      <source>Download {file}?</source>
      <translation>Télécharger {file} ?</translation>
    </message>
    <message>
      <source>Find or download a grid</source>
      <translation>Trouver ou télécharger une grille</translation>
    </message>
    <message>
      <source>Fetch IGN's RBF points around the map view</source>
      <translation>Télécharger les points du RBF de l'IGN autour de la vue</translation>
    </message>
    <message>
      <source>Fetch RBF</source>
      <translation>Charger le RBF</translation>
    </message>
    <message>
      <source>Zoom the map to your site first.</source>
      <translation>Cadrez d'abord la carte sur votre site.</translation>
    </message>
    <message>
      <source>Get them for this site?</source>
      <translation>Les obtenir pour ce site ?</translation>
    </message>
    <message>
      <source>Save the RBF points</source>
      <translation>Enregistrer les points du RBF</translation>
    </message>
    <message>
      <source>Make the raster…</source>
      <translation>Créer le raster…</translation>
    </message>
    <message>
      <source>α, β and their σ on each cell of a terrain model, from the gravity chosen above.</source>
      <translation>α, β et leur σ sur chaque maille d'un modèle de terrain, d'après la pesanteur choisie plus haut.</translation>
    </message>
    <message>
      <source>Add a terrain model to the project first.</source>
      <translation>Ajoutez d'abord un modèle de terrain au projet.</translation>
    </message>
    <message>
      <source>Western Europe</source>
      <translation>Europe de l'Ouest</translation>
    </message>
    <message>
      <source>Western Europe, DOS</source>
      <translation>Europe de l'Ouest, DOS</translation>
    </message>
    <message>
      <source>Central Europe</source>
      <translation>Europe centrale</translation>
    </message>
    <message>
      <source>Cyrillic</source>
      <translation>Cyrillique</translation>
    </message>
    <message>
      <source>Greek</source>
      <translation>Grec</translation>
    </message>
    <message>
      <source>Turkish</source>
      <translation>Turc</translation>
    </message>
    <message>
      <source>Baltic</source>
      <translation>Balte</translation>
    </message>
    <message>
      <source>Japanese</source>
      <translation>Japonais</translation>
    </message>
    <message>
      <source>Chinese</source>
      <translation>Chinois</translation>
    </message>
    <message>
      <source>Import {file}</source>
      <translation>Importer {file}</translation>
    </message>
    <message>
      <source>Choose…</source>
      <translation>Choisir…</translation>
    </message>
    <message>
      <source>Encoding</source>
      <translation>Encodage</translation>
    </message>
    <message>
      <source>the deflection, or the levelling</source>
      <translation>la déviation, ou le nivellement</translation>
    </message>
    <message>
      <source>the network</source>
      <translation>le réseau</translation>
    </message>
    <message>
      <source>Use it for</source>
      <translation>Servira pour</translation>
    </message>
    <message>
      <source>Add the points to</source>
      <translation>Ajouter les points à</translation>
    </message>
    <message>
      <source>Their coordinate system</source>
      <translation>Leur système de coordonnées</translation>
    </message>
    <message>
      <source>Put the rows in</source>
      <translation>Mettre les lignes dans</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>Lecture…</translation>
    </message>
    <message>
      <source>{axis}, by a guess</source>
      <translation>{axis}, par supposition</translation>
    </message>
    <message>
      <source>Do not import them</source>
      <translation>Ne pas les importer</translation>
    </message>
    <message>
      <source>a new survey of the same site</source>
      <translation>un nouveau lever du même site</translation>
    </message>
    <message>
      <source>“{name}”, with its other rows</source>
      <translation>« {name} », avec ses autres lignes</translation>
    </message>
    <message>
      <source>“{name}”, in place of its rows</source>
      <translation>« {name} », à la place de ses lignes</translation>
    </message>
    <message>
      <source>one survey</source>
      <translation>un seul lever</translation>
    </message>
    <message>
      <source>one survey for each date: {dates}</source>
      <translation>un lever par date : {dates}</translation>
    </message>
    <message>
      <source>They would lie at latitude {latitude:.3f}°, longitude {longitude:.3f}°.</source>
      <translation>Ils seraient à la latitude {latitude:.3f}° et à la longitude {longitude:.3f}°.</translation>
    </message>
    <message>
      <source>With no system, the coordinates are left out, and the heights are not corrected.</source>
      <translation>Sans système, les coordonnées sont omises et les altitudes ne sont pas corrigées.</translation>
    </message>
    <message>
      <source>Choose the coordinate system of the points.</source>
      <translation>Choisissez le système de coordonnées des points.</translation>
    </message>
    <message>
      <source>The survey's other points are not in a local frame. Give these their coordinate system.</source>
      <translation>Les autres points du lever ne sont pas dans un repère local. Donnez à ceux-ci leur système de coordonnées.</translation>
    </message>
    <message>
      <source>The new survey keeps what “{name}” changed of the site. See under Site.</source>
      <translation>Le nouveau levé garde ce que « {name} » avait changé du site. Voyez sous Site.</translation>
    </message>
    <message>
      <source>{table}: taken from the layer “{name}”, which has their names.</source>
      <translation>{table} : pris dans la couche « {name} », qui porte leurs noms.</translation>
    </message>
    <message>
      <source>They are held as known points.</source>
      <translation>Ils sont tenus comme points connus.</translation>
    </message>
    <message>
      <source>None: type the points below</source>
      <translation>Aucune : saisir les points ci-dessous</translation>
    </message>
    <message>
      <source>Fields</source>
      <translation>Champs</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Couche</translation>
    </message>
    <message>
      <source>Gravity from</source>
      <translation>Pesanteur</translation>
    </message>
    <message>
      <source>terrain, geoid and points</source>
      <translation>terrain, géoïde et points</translation>
    </message>
    <message>
      <source>g measured at the marks</source>
      <translation>g mesuré sur les repères</translation>
    </message>
    <message>
      <source>Start here: load an example, drop a level's file on this panel, or choose a layer of marks with one known altitude. Then get the terrain and the geoid, and add the sections.</source>
      <translation>Pour commencer : chargez un exemple, déposez le fichier d'un niveau sur ce panneau, ou choisissez une couche de repères dont une altitude est connue. Obtenez ensuite le terrain et le géoïde, puis ajoutez les sections.</translation>
    </message>
    <message>
      <source>Click the point of interest: a mark, or anywhere. Esc stops.</source>
      <translation>Cliquez le point d'intérêt : un repère, ou n'importe où. Échap arrête.</translation>
    </message>
    <message>
      <source>Reset</source>
      <translation>Rétablir</translation>
    </message>
    <message>
      <source>Go back to the nearest points</source>
      <translation>Revenir aux points les plus proches</translation>
    </message>
    <message>
      <source>Values at the point of interest, or else at the first known mark.</source>
      <translation>Valeurs au point d'intérêt, ou à défaut au premier repère connu.</translation>
    </message>
    <message>
      <source>Add the Deflection tab's reciprocal pairs as sections</source>
      <translation>Ajouter comme sections les visées réciproques de l'onglet Déviation</translation>
    </message>
    <message>
      <source>Pick</source>
      <translation>Choisir</translation>
    </message>
    <message>
      <source>A misclosure may reach c + a √L, with L in km. This is applied exactly, whatever the level.</source>
      <translation>Une fermeture peut atteindre c + a √L, avec L en km. Cela s'applique tel quel, quel que soit le niveau.</translation>
    </message>
    <message>
      <source>A named tolerance</source>
      <translation>Une tolérance nommée</translation>
    </message>
    <message>
      <source>Pick on the map</source>
      <translation>Cliquer sur la carte</translation>
    </message>
    <message>
      <source>Tolerances and uncertainties</source>
      <translation>Tolérances et incertitudes</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Méthode</translation>
    </message>
    <message>
      <source>Other sources of gravity</source>
      <translation>Autres sources de pesanteur</translation>
    </message>
    <message>
      <source>Point of interest</source>
      <translation>Point d'intérêt</translation>
    </message>
    <message>
      <source>Make an α, β raster</source>
      <translation>Créer un raster α, β</translation>
    </message>
    <message>
      <source>This survey takes its gravity from: {source}. That is set under More.</source>
      <translation>Ce lever tire sa pesanteur de : {source}. Cela se règle sous Plus.</translation>
    </message>
    <message>
      <source>All surveys share the site.</source>
      <translation>Le site est commun à tous les levers.</translation>
    </message>
    <message>
      <source>The nearest points are used.</source>
      <translation>Les points les plus proches sont utilisés.</translation>
    </message>
    <message>
      <source>Points picked: {count}.</source>
      <translation>Points choisis : {count}.</translation>
    </message>
    <message>
      <source>The Deflection tab has no reciprocal pair yet.</source>
      <translation>L'onglet Déviation n'a pas encore de visées réciproques.</translation>
    </message>
    <message>
      <source>This mark has no g.</source>
      <translation>Ce repère n'a pas de g.</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Carte</translation>
    </message>
    <message>
      <source>There is no point to click yet. Choose a layer, or type points.</source>
      <translation>Il n'y a pas encore de point à cliquer. Choisissez une couche, ou saisissez des points.</translation>
    </message>
    <message>
      <source>From {name}: click the target. A right click cancels.</source>
      <translation>Depuis {name} : cliquez sur la cible. Un clic droit annule.</translation>
    </message>
    <message>
      <source>Click the station, then the target. Esc stops.</source>
      <translation>Cliquez la station, puis le point visé. Échap arrête.</translation>
    </message>
    <message>
      <source>Drag a box around the gravity points. Shift adds, Ctrl removes, Esc stops.</source>
      <translation>Tracez un cadre autour des points de pesanteur. Maj ajoute, Ctrl retire, Échap arrête.</translation>
    </message>
    <message>
      <source>No point has coordinates, so there is none to click.</source>
      <translation>Aucun point n'a de coordonnées : il n'y a rien à cliquer.</translation>
    </message>
    <message>
      <source>Click along the crest, with downstream on your right. A right click ends the line.</source>
      <translation>Cliquez le long de la crête, l'aval à votre droite. Un clic droit termine la ligne.</translation>
    </message>
    <message>
      <source>Each levelling and each network of this project is a campaign. Drop their files on this panel, one campaign after another, or load the example.</source>
      <translation>Chaque nivellement et chaque réseau de ce projet est une campagne. Déposez leurs fichiers sur ce panneau, une campagne après l'autre, ou chargez l'exemple.</translation>
    </message>
    <message>
      <source>Click a point to make it a reference, and again to undo that. Esc stops.</source>
      <translation>Cliquez un point pour en faire une référence, et de nouveau pour l'annuler. Échap arrête.</translation>
    </message>
    <message>
      <source>Click a mark to see its history. Esc stops.</source>
      <translation>Cliquez un repère pour voir son historique. Échap arrête.</translation>
    </message>
    <message>
      <source>History</source>
      <translation>Historique</translation>
    </message>
    <message>
      <source>Step through the dates</source>
      <translation>Parcourir les dates</translation>
    </message>
    <message>
      <source>Pick the references</source>
      <translation>Choisir les références</translation>
    </message>
    <message>
      <source>Draw it</source>
      <translation>Tracer l'axe</translation>
    </message>
    <message>
      <source>References are the points that should be stable. With none, Aplomb looks for them itself.</source>
      <translation>Les références sont les points qui devraient être stables. Sans elles, Aplomb les cherche lui-même.</translation>
    </message>
    <message>
      <source>Along a line, such as the crest, movements are also given as radial and tangential.</source>
      <translation>Le long d'une ligne, comme la crête, les déplacements sont aussi donnés en radial et en tangentiel.</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Axe</translation>
    </message>
    <message>
      <source>There are no dated movements to step through yet.</source>
      <translation>Il n'y a pas encore de déplacements datés à parcourir.</translation>
    </message>
    <message>
      <source>This map has no time controller.</source>
      <translation>Cette carte n'a pas de contrôleur temporel.</translation>
    </message>
    <message>
      <source>Start here: load an example, or drop a field book and a list of known points on this panel. A point that the observations place needs no row.</source>
      <translation>Commencez ici : chargez un exemple, ou déposez sur ce panneau un carnet et une liste de points connus. Un point que les observations placent se passe de ligne.</translation>
    </message>
    <message>
      <source>All surveys share the site. Its geoid grid and terrain give the gravity field.</source>
      <translation>Tous les levés partagent le site. Sa grille de géoïde et son terrain donnent le champ de pesanteur.</translation>
    </message>
    <message>
      <source>Uncertainties</source>
      <translation>Incertitudes</translation>
    </message>
    <message>
      <source>Coordinate system of the typed points</source>
      <translation>Système de coordonnées des points saisis</translation>
    </message>
    <message>
      <source>Show the optional columns</source>
      <translation>Afficher les colonnes facultatives</translation>
    </message>
    <message>
      <source>Paste from a spreadsheet</source>
      <translation>Coller depuis un tableur</translation>
    </message>
    <message>
      <source>Remove the selected rows</source>
      <translation>Retirer les lignes sélectionnées</translation>
    </message>
    <message>
      <source>Copy the rows of a layer</source>
      <translation>Copier les lignes d'une couche</translation>
    </message>
    <message>
      <source>The project has no such layer</source>
      <translation>Le projet n'a pas de couche de ce type</translation>
    </message>
    <message>
      <source>A file…</source>
      <translation>Un fichier…</translation>
    </message>
    <message>
      <source>Its layer is no longer in the project. Choose another, or none.</source>
      <translation>Sa couche n'est plus dans le projet. Choisissez-en une autre, ou aucune.</translation>
    </message>
    <message>
      <source>This layer's data source is missing. Repair it, or choose another layer.</source>
      <translation>La source de données de cette couche est introuvable. Réparez-la, ou choisissez une autre couche.</translation>
    </message>
    <message>
      <source>Click on the water of the reservoir. Esc stops.</source>
      <translation>Cliquez sur l'eau de la retenue. Échap arrête.</translation>
    </message>
    <message>
      <source>Click the water</source>
      <translation>Cliquer l'eau</translation>
    </message>
    <message>
      <source>Take the outline from a layer</source>
      <translation>Prendre le contour dans une couche</translation>
    </message>
    <message>
      <source>Water level [m]</source>
      <translation>Cote d'eau [m]</translation>
    </message>
    <message>
      <source>Deepest [m]</source>
      <translation>Fond [m]</translation>
    </message>
    <message>
      <source>The altitude of the water during this survey.</source>
      <translation>L'altitude de l'eau pendant ce lever.</translation>
    </message>
    <message>
      <source>The altitude of the deepest point, if you know it.</source>
      <translation>L'altitude du point le plus bas, si vous la connaissez.</translation>
    </message>
    <message>
      <source>Remove this reservoir</source>
      <translation>Supprimer cette retenue</translation>
    </message>
    <message>
      <source>Reservoir {number}</source>
      <translation>Retenue {number}</translation>
    </message>
    <message>
      <source>The project has no layer of polygons.</source>
      <translation>Le projet n'a pas de couche de polygones.</translation>
    </message>
    <message>
      <source>Answer</source>
      <translation>Réponse</translation>
    </message>
    <message>
      <source>Plots</source>
      <translation>Graphiques</translation>
    </message>
    <message>
      <source>Warnings</source>
      <translation>Alertes</translation>
    </message>
    <message>
      <source>Assumptions</source>
      <translation>Hypothèses</translation>
    </message>
    <message>
      <source>Remarks</source>
      <translation>Remarques</translation>
    </message>
    <message>
      <source>Method and sign conventions</source>
      <translation>Méthode et conventions de signe</translation>
    </message>
    <message>
      <source>There is no result to sign yet.</source>
      <translation>Il n'y a pas encore de résultat à signer.</translation>
    </message>
    <message>
      <source>Signing freezes the inputs, the results and the report. It cannot be undone.</source>
      <translation>Signer fige les données, les résultats et le rapport. C'est définitif.</translation>
    </message>
    <message>
      <source>The report will say that the result is not sound.</source>
      <translation>Le rapport dira que le résultat n'est pas fiable.</translation>
    </message>
    <message>
      <source>Sign</source>
      <translation>Signer</translation>
    </message>
    <message>
      <source>“{name}” is signed. Save the project to keep it.</source>
      <translation>« {name} » est signé. Enregistrez le projet pour le conserver.</translation>
    </message>
    <message>
      <source>Values that differ: {count}.</source>
      <translation>Valeurs qui diffèrent : {count}.</translation>
    </message>
    <message>
      <source>Nothing differs.</source>
      <translation>Rien ne diffère.</translation>
    </message>
    <message>
      <source>Signed with Aplomb {signed}. Its signed inputs were computed again with {now}, and its results stay as they are.</source>
      <translation>Signé avec Aplomb {signed}. Ses données signées ont été recalculées avec la version {now}, et ses résultats restent tels quels.</translation>
    </message>
    <message>
      <source>The version is the same, so the file of a geoid grid or of a terrain model has changed.</source>
      <translation>La version est la même : le fichier d'une grille de géoïde ou d'un modèle de terrain a donc changé.</translation>
    </message>
    <message>
      <source>Compute again</source>
      <translation>Recalculer</translation>
    </message>
    <message>
      <source>Change the site's data for this survey only</source>
      <translation>Changer les données du site pour ce seul lever</translation>
    </message>
    <message>
      <source>The files that arrived whole are kept.</source>
      <translation>Les fichiers arrivés entiers sont conservés.</translation>
    </message>
    <message>
      <source>A site has one geoid grid, one wide terrain model and one local one. Merge tiles into one file.</source>
      <translation>Un site a une grille de géoïde, un modèle de terrain large et un local. Fusionnez les dalles en un fichier.</translation>
    </message>
    <message>
      <source>Client</source>
      <translation>Client</translation>
    </message>
    <message>
      <source>Surveyor</source>
      <translation>Opérateur</translation>
    </message>
    <message>
      <source>Survey {number}</source>
      <translation>Lever {number}</translation>
    </message>
    <message>
      <source>Aplomb's data in this project are damaged, and are left as they are.</source>
      <translation>Les données d'Aplomb de ce projet sont endommagées, et sont laissées telles quelles.</translation>
    </message>
    <message>
      <source>A later version of Aplomb saved this project. Update the plugin; the data are left as they are.</source>
      <translation>Une version plus récente d'Aplomb a enregistré ce projet. Mettez l'extension à jour ; les données sont laissées telles quelles.</translation>
    </message>
    <message>
      <source>Name and details</source>
      <translation>Nom et détails</translation>
    </message>
    <message>
      <source>New survey</source>
      <translation>Nouveau lever</translation>
    </message>
    <message>
      <source>Duplicate</source>
      <translation>Dupliquer</translation>
    </message>
    <message>
      <source>Rename</source>
      <translation>Renommer</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Vider</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>Supprimer</translation>
    </message>
    <message>
      <source>Freeze the survey and its report</source>
      <translation>Figer le lever et son rapport</translation>
    </message>
    <message>
      <source>See whether this version gives the signed results</source>
      <translation>Voir si cette version donne les résultats signés</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Comparer</translation>
    </message>
    <message>
      <source>New, duplicate, rename or delete a survey</source>
      <translation>Créer, dupliquer, renommer ou supprimer un lever</translation>
    </message>
    <message>
      <source>“{name}” is signed. Delete it, with its results and its report?</source>
      <translation>« {name} » est signé. Le supprimer, avec ses résultats et son rapport ?</translation>
    </message>
    <message>
      <source>{names}: no longer compared with the deleted survey. Undo brings it back.</source>
      <translation>{names} : plus de comparaison avec le lever supprimé. Annuler le rétablit.</translation>
    </message>
    <message>
      <source>No comparison</source>
      <translation>Aucune comparaison</translation>
    </message>
    <message>
      <source>Since “{name}”</source>
      <translation>Depuis « {name} »</translation>
    </message>
    <message>
      <source>Outdated: {name}</source>
      <translation>Périmé : {name}</translation>
    </message>
    <message>
      <source>{name} (signed)</source>
      <translation>{name} (signé)</translation>
    </message>
    <message>
      <source>This survey now has a tolerance of its own, which is shown under Site. The others keep the site's.</source>
      <translation>Ce lever a maintenant sa propre tolérance, affichée sous Site. Les autres gardent celle du site.</translation>
    </message>
    <message>
      <source>Started from the example “{name}”, and changed.</source>
      <translation>Issu de l'exemple « {name} », puis modifié.</translation>
    </message>
    <message>
      <source>{table}: imported from {files}.</source>
      <translation>{table} : import de {files}.</translation>
    </message>
    <message>
      <source>Unexpected error: {cause}. The log panel has the details.</source>
      <translation>Erreur inattendue : {cause}. Le journal des messages en donne le détail.</translation>
    </message>
    <message>
      <source>{name}, up to {size:g} MB, from {host}</source>
      <translation>{name}, jusqu'à {size:g} Mo, depuis {host}</translation>
    </message>
    <message>
      <source>{model} turns ellipsoidal heights in {frame} into {heights} heights. Give GNSS heights in that frame.</source>
      <translation>{model} convertit les hauteurs ellipsoïdales {frame} en altitudes {heights}. Donnez les hauteurs GNSS dans ce repère.</translation>
    </message>
    <message>
      <source>Heights in ITRF or WGS 84 differ from these by up to 2 m: convert them first.</source>
      <translation>Les hauteurs ITRF ou WGS 84 s'en écartent jusqu'à 2 m : convertissez-les d'abord.</translation>
    </message>
    <message>
      <source>Aplomb knows no national grid for this site, so the world's EGM2008 stands in. Its heights are not the country's: choose the national grid instead if you have it.</source>
      <translation>Aplomb ne connaît pas de grille nationale pour ce site : le modèle mondial EGM2008 en tient lieu. Ses altitudes ne sont pas celles du pays : choisissez plutôt la grille nationale si vous l'avez.</translation>
    </message>
    <message>
      <source>The site is near a border. If it lies on the other side, answer No, and take {models} from the button beside the geoid grid.</source>
      <translation>Le site est proche d'une frontière. S'il est de l'autre côté, répondez Non et prenez {models} avec le bouton voisin de la grille de géoïde.</translation>
    </message>
    <message>
      <source>IGN's WFS</source>
      <translation>WFS de l'IGN</translation>
    </message>
    <message>
      <source>Geoid grids</source>
      <translation>Grilles de géoïde</translation>
    </message>
    <message>
      <source>Copernicus terrain</source>
      <translation>Terrain Copernicus</translation>
    </message>
    <message>
      <source>The service refuses the request: {cause}</source>
      <translation>Le service refuse la requête : {cause}</translation>
    </message>
    <message>
      <source>The service is too busy. Try again in a few minutes.</source>
      <translation>Le service est trop sollicité. Réessayez dans quelques minutes.</translation>
    </message>
    <message>
      <source>The service sent nothing in time. Try again, or raise the time-out in QGIS's network options.</source>
      <translation>Le service n'a rien envoyé à temps. Réessayez, ou augmentez le délai dans les options réseau de QGIS.</translation>
    </message>
    <message>
      <source>The request failed ({cause}). Check the connection and the address.</source>
      <translation>La requête a échoué ({cause}). Vérifiez la connexion et l'adresse.</translation>
    </message>
    <message>
      <source>What was downloaded is not a whole grid. Try again.</source>
      <translation>Le fichier téléchargé n'est pas une grille entière. Réessayez.</translation>
    </message>
    <message>
      <source>The service does not end its list of points. Zoom in and try again.</source>
      <translation>Le service ne termine pas sa liste de points. Zoomez et réessayez.</translation>
    </message>
    <message>
      <source>The reply is not a list of points. Check the address.</source>
      <translation>La réponse n'est pas une liste de points. Vérifiez l'adresse.</translation>
    </message>
    <message>
      <source>The service has no RBF point around the map view. Move the map to France.</source>
      <translation>Le service n'a aucun point du RBF autour de la vue. Placez la carte sur la France.</translation>
    </message>
    <message>
      <source>RBF marks fetched: {count}, of which {usable} have g.</source>
      <translation>Repères du RBF téléchargés : {count}, dont {usable} avec g.</translation>
    </message>
    <message>
      <source>Values that could not be read, and are left empty: {count}.</source>
      <translation>Valeurs illisibles, laissées vides : {count}.</translation>
    </message>
    <message>
      <source>A geoid grid and a terrain model give gravity without the RBF.</source>
      <translation>Une grille de géoïde et un modèle de terrain donnent la pesanteur sans le RBF.</translation>
    </message>
    <message>
      <source>Copernicus GLO-90 terrain, tiles: {count}, up to {size:.0f} MB, from {host}</source>
      <translation>Terrain Copernicus GLO-90, dalles : {count}, jusqu'à {size:.0f} Mo, depuis {host}</translation>
    </message>
    <message>
      <source>Download up to {size} MB? The files are kept, and serve offline afterwards.</source>
      <translation>Télécharger jusqu'à {size} Mo ? Les fichiers sont conservés, et servent ensuite hors ligne.</translation>
    </message>
    <message>
      <source>This site would need {count} tiles of terrain. Check its coordinates, or choose a raster of your own.</source>
      <translation>Ce site demanderait {count} dalles de terrain. Vérifiez ses coordonnées, ou choisissez votre propre raster.</translation>
    </message>
    <message>
      <source>The server has no terrain for this site. Check its coordinates, and the service's address.</source>
      <translation>Le serveur n'a pas de terrain pour ce site. Vérifiez ses coordonnées, et l'adresse du service.</translation>
    </message>
    <message>
      <source>This mosaic must be made again, from its tiles beside it in a folder that you may write in. Click “Get terrain and geoid for this site”.</source>
      <translation>Cette mosaïque doit être refaite, à partir de ses dalles placées à côté d'elle dans un dossier où vous pouvez écrire. Cliquez sur « Obtenir le terrain et le géoïde du site ».</translation>
    </message>
    <message>
      <source>This is not a tile of Copernicus GLO-90. Delete it, check the service's address, and try again.</source>
      <translation>Ce n'est pas une dalle de Copernicus GLO-90. Supprimez-la, vérifiez l'adresse du service et réessayez.</translation>
    </message>
    <message>
      <source>This layer has many features. Select the site's reservoirs in it.</source>
      <translation>Cette couche a beaucoup d'entités. Sélectionnez-y les retenues du site.</translation>
    </message>
    <message>
      <source>Give a polygon, or one point on the water.</source>
      <translation>Donnez un polygone, ou un point sur l'eau.</translation>
    </message>
    <message>
      <source>This layer is not a file of altitudes. Save it as a GeoTIFF first.</source>
      <translation>Cette couche n'est pas un fichier d'altitudes. Enregistrez-la d'abord en GeoTIFF.</translation>
    </message>
    <message>
      <source>No field gives: {column}. Choose it among {fields}.</source>
      <translation>Aucun champ ne donne : {column}. Choisissez-le parmi {fields}.</translation>
    </message>
    <message>
      <source>This layer has {count} lines. Give one, or select it.</source>
      <translation>Cette couche a {count} lignes. Donnez-en une, ou sélectionnez-la.</translation>
    </message>
    <message>
      <source>This feature is not a single point. Give one point a row.</source>
      <translation>Cette entité n'est pas un point unique. Donnez un point par ligne.</translation>
    </message>
    <message>
      <source>The workbook is damaged, or too large. Save the table alone, as CSV.</source>
      <translation>Le classeur est endommagé, ou trop grand. Enregistrez le tableau seul, en CSV.</translation>
    </message>
    <message>
      <source>The raster needs a geoid grid, gravity points, or both.</source>
      <translation>Le raster a besoin d'une grille de géoïde, de points de pesanteur, ou des deux.</translation>
    </message>
    <message>
      <source>Gravity is extrapolated, in plan or in height, on {share:.0f} % of the cells.</source>
      <translation>La pesanteur est extrapolée, en plan ou en altitude, sur {share:.0f} % des mailles.</translation>
    </message>
    <message>
      <source>The terrain or the geoid grid is poor or ends near {share:.0f} % of the cells, so σ is widened.</source>
      <translation>Le terrain ou la grille de géoïde est médiocre ou s'arrête près de {share:.0f} % des mailles : σ y est élargi.</translation>
    </message>
    <message>
      <source>These results have nothing to draw. Export them as tables.</source>
      <translation>Ces résultats n'ont rien à dessiner. Exportez-les en tableaux.</translation>
    </message>
    <message>
      <source>it is open</source>
      <translation>il est ouvert</translation>
    </message>
    <message>
      <source>it is not a GeoPackage</source>
      <translation>ce n'est pas un GeoPackage</translation>
    </message>
    <message>
      <source>Shapefiles</source>
      <translation>Shapefiles</translation>
    </message>
    <message>
      <source>Tables, CSV</source>
      <translation>Tableaux, CSV</translation>
    </message>
    <message>
      <source>Aplomb {version} gives other results than those saved with {earlier}. Values that differ: {count}.</source>
      <translation>Aplomb {version} donne d'autres résultats que ceux enregistrés avec {earlier}. Valeurs qui diffèrent : {count}.</translation>
    </message>
    <message>
      <source>an earlier version</source>
      <translation>une version antérieure</translation>
    </message>
    <message>
      <source>The first {shown} of {total} rows are shown.</source>
      <translation>Les {shown} premières lignes sur {total} sont affichées.</translation>
    </message>
    <message>
      <source>Levelling, not corrected for gravity</source>
      <translation>Nivellement, non corrigé de la pesanteur</translation>
    </message>
    <message>
      <source>a local frame</source>
      <translation>un repère local</translation>
    </message>
    <message>
      <source>Each gravity point shows its residual.</source>
      <translation>Chaque point de pesanteur porte son résidu.</translation>
    </message>
    <message>
      <source>The background shows α, the correction Ω for each kilometre of climb.</source>
      <translation>Le fond montre α, la correction Ω par kilomètre de montée.</translation>
    </message>
    <message>
      <source>Ellipses hold a point 95 % of the time. Each sight has the colour of its worst test.</source>
      <translation>Les ellipses contiennent un point 95 % du temps. Chaque visée a la couleur de son pire test.</translation>
    </message>
    <message>
      <source>Movements from {first} to {last}. A height is drawn up or down the page. Each tip has its 95 % interval.</source>
      <translation>Déplacements entre les campagnes {first} et {last}. Une hauteur est dessinée vers le haut ou le bas de la page. Chaque pointe a son intervalle à 95 %.</translation>
    </message>
    <message>
      <source>Bands and ellipses at the arrows' tips are 95 % intervals.</source>
      <translation>Les bandes et les ellipses à la pointe des flèches sont des intervalles à 95 %.</translation>
    </message>
    <message>
      <source>Signed by</source>
      <translation>Signé par</translation>
    </message>
    <message>
      <source>Signature</source>
      <translation>Signature</translation>
    </message>
    <message>
      <source>Signed in Aplomb on {date} by {signer}.</source>
      <translation>Signé dans Aplomb le {date} par {signer}.</translation>
    </message>
    <message>
      <source>Signed in Aplomb on {date}.</source>
      <translation>Signé dans Aplomb le {date}.</translation>
    </message>
    <message>
      <source>those of the frame</source>
      <translation>celles du repère</translation>
    </message>
    <message>
      <source>ellipsoidal, on GRS80</source>
      <translation>ellipsoïdales, sur GRS80</translation>
    </message>
    <message>
      <source>Heights of the stations</source>
      <translation>Hauteurs des stations</translation>
    </message>
    <message>
      <source>Report of {date}, made with Aplomb {version}.</source>
      <translation>Rapport du {date}, établi avec Aplomb {version}.</translation>
    </message>
    <message>
      <source>Made on {date} with Aplomb {version}.</source>
      <translation>Établi le {date} avec Aplomb {version}.</translation>
    </message>
    <message>
      <source>There is no warning other than the one that opens the result.</source>
      <translation>Il n'y a pas d'autre alerte que celle qui ouvre le résultat.</translation>
    </message>
    <message>
      <source>There is no warning.</source>
      <translation>Il n'y a aucune alerte.</translation>
    </message>
    <message>
      <source>“{file}” cannot be read ({cause}). Choose another logo, or none.</source>
      <translation>« {file} » est illisible ({cause}). Choisissez un autre logo, ou aucun.</translation>
    </message>
    <message>
      <source>“{file}” is no readable PNG, JPEG or SVG picture. Choose another logo, or none.</source>
      <translation>« {file} » n'est pas une image PNG, JPEG ou SVG lisible. Choisissez un autre logo, ou aucun.</translation>
    </message>
    <message>
      <source>Logo</source>
      <translation>Logo</translation>
    </message>
    <message>
      <source>Grid: the local frame, in metres. N marks its north.</source>
      <translation>Carroyage : le repère local, en mètres. N marque son nord.</translation>
    </message>
    <message>
      <source>Grid: longitude and latitude in {system}, in {unit}.</source>
      <translation>Quadrillage : longitude et latitude dans {system}, en {unit}.</translation>
    </message>
    <message>
      <source>N marks true north.</source>
      <translation>N indique le nord géographique.</translation>
    </message>
    <message>
      <source>Grid: {system}, in {unit}.</source>
      <translation>Quadrillage : {system}, en {unit}.</translation>
    </message>
    <message>
      <source>N marks grid north.</source>
      <translation>N indique le nord du quadrillage.</translation>
    </message>
    <message>
      <source>N marks true north: the meridian convergence is {angle} at the centre.</source>
      <translation>N indique le nord géographique : la convergence du méridien est de {angle} au centre.</translation>
    </message>
    <message>
      <source>Inset</source>
      <translation>Encart</translation>
    </message>
    <message>
      <source>The framed part of the map, enlarged.</source>
      <translation>La partie encadrée de la carte, agrandie.</translation>
    </message>
    <message>
      <source>References and their test</source>
      <translation>Les références et leur test</translation>
    </message>
    <message>
      <source>References, from {first} to {last}</source>
      <translation>Références, entre les campagnes {first} et {last}</translation>
    </message>
    <message>
      <source>T under its limit means that the points kept their shape since {first}.</source>
      <translation>T sous sa limite signifie que les points ont gardé leur forme depuis {first}.</translation>
    </message>
    <message>
      <source>Profile</source>
      <translation>Profil</translation>
    </message>
    <message>
      <source>Tables of results</source>
      <translation>Tableaux des résultats</translation>
    </message>
    <message>
      <source>Movements from {first} to {last}</source>
      <translation>Déplacements entre les campagnes {first} et {last}</translation>
    </message>
    <message>
      <source>Movements from {before} to {last}</source>
      <translation>Déplacements entre les campagnes {before} et {last}</translation>
    </message>
    <message>
      <source>Smallest movements that would be seen in {last}</source>
      <translation>Plus petits déplacements décelables à la campagne {last}</translation>
    </message>
    <message>
      <source>Histories</source>
      <translation>Historiques</translation>
    </message>
    <message>
      <source>Inputs</source>
      <translation>Données</translation>
    </message>
    <message>
      <source>Instruments</source>
      <translation>Instruments</translation>
    </message>
    <message>
      <source>The earlier dates are in the exported tables.</source>
      <translation>Les dates plus anciennes sont dans les tableaux exportés.</translation>
    </message>
    <message>
      <source>Adjusted heights</source>
      <translation>Altitudes compensées</translation>
    </message>
    <message>
      <source>Adjusted sections</source>
      <translation>Sections compensées</translation>
    </message>
    <message>
      <source>Residuals and checks</source>
      <translation>Résidus et contrôles</translation>
    </message>
    <message>
      <source>Uncertainty budget</source>
      <translation>Bilan des incertitudes</translation>
    </message>
    <message>
      <source>Each tolerance joins that of the settings, in quadrature, to 3 σ of what is not the leveller's error: Ω, the staff's scale and the known heights.</source>
      <translation>Chaque tolérance compose quadratiquement celle des réglages et 3 σ de ce qui ne tient pas à l'opérateur : Ω, l'échelle de la mire et les altitudes connues.</translation>
    </message>
    <message>
      <source>Shares of the variance of θ</source>
      <translation>Parts de la variance de θ</translation>
    </message>
    <message>
      <source>Partial derivatives</source>
      <translation>Dérivées partielles</translation>
    </message>
    <message>
      <source>Against the reference</source>
      <translation>Comparaison à la référence</translation>
    </message>
    <message>
      <source>Ellipses and σ of the heights</source>
      <translation>Ellipses et σ des hauteurs</translation>
    </message>
    <message>
      <source>Parts of the σ of each height</source>
      <translation>Composantes du σ de chaque altitude</translation>
    </message>
    <message>
      <source>Setting</source>
      <translation>Réglage</translation>
    </message>
    <message>
      <source>Meaning</source>
      <translation>Signification</translation>
    </message>
    <message>
      <source>{table}: “{source}”, rows: {count}.</source>
      <translation>{table} : « {source} », lignes : {count}.</translation>
    </message>
    <message>
      <source>Coordinate system: {name} {code}. Ellipsoid: GRS80.</source>
      <translation>Système de coordonnées : {name} {code}. Ellipsoïde : GRS80.</translation>
    </message>
    <message>
      <source>World geoid</source>
      <translation>Géoïde mondial</translation>
    </message>
    <message>
      <source>Change of ξ, η over 1 km</source>
      <translation>Variation de ξ, η sur 1 km</translation>
    </message>
    <message>
      <source>Pressure</source>
      <translation>Pression</translation>
    </message>
    <message>
      <source>Reference ξ</source>
      <translation>ξ de référence</translation>
    </message>
    <message>
      <source>Reference η</source>
      <translation>η de référence</translation>
    </message>
    <message>
      <source>σ of the reference ξ and η</source>
      <translation>σ des ξ et η de référence</translation>
    </message>
    <message>
      <source>Tolerance of a double run, by its one-way length</source>
      <translation>Tolérance d'un aller-retour, selon la longueur de l'aller</translation>
    </message>
    <message>
      <source>none, the points are not placed on the Earth</source>
      <translation>aucun, les points ne sont pas géoréférencés</translation>
    </message>
    <message>
      <source>grads</source>
      <translation>grades</translation>
    </message>
    <message>
      <source>metres</source>
      <translation>mètres</translation>
    </message>
    <message>
      <source>the project is in no folder</source>
      <translation>le projet n'est dans aucun dossier</translation>
    </message>
    <message>
      <source>Rose</source>
      <translation>Soulèvement</translation>
    </message>
    <message>
      <source>Sank</source>
      <translation>Tassement</translation>
    </message>
    <message>
      <source>No clear change</source>
      <translation>Pas d'écart net</translation>
    </message>
    <message>
      <source>θ changed</source>
      <translation>θ a changé</translation>
    </message>
    <message>
      <source>ξ, η changed</source>
      <translation>ξ, η ont changé</translation>
    </message>
    <message>
      <source>θ not significant</source>
      <translation>θ non significatif</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>Écarté</translation>
    </message>
    <message>
      <source>Not significant</source>
      <translation>Non significative</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modèle</translation>
    </message>
    <message>
      <source>Height unchecked</source>
      <translation>Hauteur non contrôlée</translation>
    </message>
    <message>
      <source>Height suspect</source>
      <translation>Hauteur suspecte</translation>
    </message>
    <message>
      <source>Planned</source>
      <translation>Prévue</translation>
    </message>
    <message>
      <source>{low:+.3g} to {high:+.3g} {unit}</source>
      <translation>{low:+.3g} à {high:+.3g} {unit}</translation>
    </message>
    <message>
      <source>Known height</source>
      <translation>Altitude connue</translation>
    </message>
    <message>
      <source>Ω not significant</source>
      <translation>Ω non significative</translation>
    </message>
    <message>
      <source>No known height</source>
      <translation>Sans altitude connue</translation>
    </message>
    <message>
      <source>Section</source>
      <translation>Section</translation>
    </message>
    <message>
      <source>Gross error</source>
      <translation>Faute</translation>
    </message>
    <message>
      <source>Not used</source>
      <translation>Non utilisé</translation>
    </message>
    <message>
      <source>With g</source>
      <translation>Avec g</translation>
    </message>
    <message>
      <source>Without g</source>
      <translation>Sans g</translation>
    </message>
    <message>
      <source>95 % ellipse</source>
      <translation>Ellipse à 95 %</translation>
    </message>
    <message>
      <source>95 % in height</source>
      <translation>95 % en hauteur</translation>
    </message>
    <message>
      <source>In height</source>
      <translation>En hauteur</translation>
    </message>
    <message>
      <source>In plan</source>
      <translation>En plan</translation>
    </message>
    <message>
      <source>Moved in height</source>
      <translation>Déplacé en hauteur</translation>
    </message>
    <message>
      <source>Moved in plan</source>
      <translation>Déplacé en plan</translation>
    </message>
    <message>
      <source>Stable point</source>
      <translation>Point stable</translation>
    </message>
    <message>
      <source>Mark</source>
      <translation>Repère</translation>
    </message>
    <message>
      <source>In doubt</source>
      <translation>Douteux</translation>
    </message>
    <message>
      <source>Line, and its + side</source>
      <translation>Axe, et son côté +</translation>
    </message>
    <message>
      <source>Known point</source>
      <translation>Point connu</translation>
    </message>
    <message>
      <source>Suspect</source>
      <translation>Suspecte</translation>
    </message>
    <message>
      <source>Not placed</source>
      <translation>Non placé</translation>
    </message>
    <message>
      <source>Field, height</source>
      <translation>Champ, hauteur</translation>
    </message>
    <message>
      <source>Field, plan</source>
      <translation>Champ, plan</translation>
    </message>
    <message>
      <source>place guessed</source>
      <translation>position supposée</translation>
    </message>
  </context>
</TS>
