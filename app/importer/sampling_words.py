"""The words that frequencies, and the headers above them and above repeat sites, are written with."""

from app.importer.vocabulary import ID, LINKING, NUMBER, SITE, terms

# By their length in days. A month has 30 and a year 360, so that each divides the next.
UNITS = {
    1: terms(
        "day days weekday weekdays workday workdays día días jour jours giorno giorni tag tage tagen dag dagen dagar "
        "dzień dni gün günde hari день дня дней сутки روز روزی يوم اليوم أيام 天 日 일"
    ),
    7: terms(
        "week weeks wk wks semana semanas semaine semaines settimana settimane woche wochen weken vecka veckan veckor "
        "uke uge tydzień tygodniu tygodnie hafta haftada minggu неделя неделю недели недель тиждень هفته هفته‌ای "
        "أسبوع الأسبوع أسابيع 周 週 주"
    ),
    14: terms("fortnight أسبوعين"),
    30: terms(
        "month months mo mos mth mths mes meses mois mese mesi monat monate monaten maand maanden månad månaden måned "
        "miesiąc miesiącu miesiące ay ayda bulan месяц месяца месяцев місяць ماه ماهی شهر الشهر أشهر 月 월 개월"
    ),
    90: terms("quarter quarters qtr trimestre quartal kwartaal kvartal kwartał квартал فصل 季 분기"),
    180: terms("semester semestre halbjahr halfjaar полгода полугодие"),
    360: terms(
        "year years yr yrs annum año años an ans année anno anni jahr jahre jahren jaar jaren år året rok roku lata "
        "yıl yılda tahun год года лет рік سال سالی سنة السنة سنوات 年 년 연"
    ),
}
# Each says "once in so many days" by itself.
ADVERBS = {
    1 / 24: terms("hourly"),
    1: terms(
        "daily everyday diario diaria diariamente quotidien quotidienne journalier journalière giornaliero giornaliera "
        "täglich taeglich dagelijks dagligen daglig päivittäin codziennie dziennie denně naponta günlük harian "
        "ежедневно щодня щоденно ημερήσια روزانه يومي يوميا יומי 매일"
    ),
    3.5: terms("semiweekly"),
    7: terms(
        "weekly wkly semanal semanalmente hebdomadaire hebdo settimanale wöchentlich woechentlich wekelijks veckovis "
        "ukentlig ugentlig viikoittain tygodniowo týdně hetente haftalık mingguan еженедельно щотижня εβδομαδιαία "
        "هفتگی أسبوعي أسبوعيا שבועי 매주"
    ),
    14: terms("fortnightly zweiwöchentlich vierzehntägig tweewekelijks"),
    15: terms("semimonthly halfmonthly quincenal quinzenal quindicinale bimensuel bimensuelle halbmonatlich"),
    30: terms(
        "monthly mthly mensual mensualmente mensal mensalmente mensuel mensuelle mensile monatlich maandelijks "
        "månadsvis månedlig kuukausittain miesięcznie měsíčně havonta aylık bulanan ежемесячно щомісяця μηνιαία "
        "ماهانه ماهیانه ماهه شهري شهريا חודשי 매월"
    ),
    60: terms("bimestral bimestriel bimestrielle bimestrale zweimonatlich tweemaandelijks"),
    90: terms(
        "quarterly qtrly trimestral trimestralmente trimestriel trimestrielle trimestrale vierteljährlich "
        "quartalsweise driemaandelijks kvartalsvis kwartalnie čtvrtletně negyedévente triwulan ежеквартально "
        "щокварталу τριμηνιαία فصلی فصلانه سه‌ماهه ربع‌سنوي רבעוני 분기별"
    ),
    120: terms("cuatrimestral quadrimestral quadrimestrale"),
    180: terms(
        "semiannual semiannually semiyearly halfyearly semestral semestralmente semestriel semestrielle semestrale "
        "halbjährlich halfjaarlijks halvårsvis pololetně εξαμηνιαία شش‌ماهه نصف‌سنوي"
    ),
    360: terms(
        "annual annually yearly anual anualmente annuel annuelle annuale jährlich jaehrlich jaarlijks årligen årlig "
        "vuosittain rocznie ročně évente yıllık tahunan ежегодно щороку ετήσια سالانه سالیانه سنوي سنويا שנתי 매년"
    ),
    720: terms("biennial biennially bienal biennale zweijährlich"),
    1080: terms("triennial triennially trienal triennale"),
}
LETTERS = {"d": 1, "w": 7, "m": 30, "q": 90, "y": 360, "a": 360}
# Twice in the period to some, and once in two to others.
TWO_WAYS = terms("biweekly bimonthly bimensual bisemanal")
# As those, but twice a year is the usual meaning, and the safe one.
TWICE_A_YEAR = terms("biannual biannually biyearly bianual")

NUMERALS = {
    0.5: terms("half 半"),
    1: terms("one un una uno une um uma ein eine een bir один یک 一"),
    2: terms("two other second dos dois duas deux due zwei twee iki два две دو 二 两 兩"),
    3: terms("three third tres trois tre drei drie üç три سه ثلاث ثلاثة 三"),
    4: terms("four cuatro quatro quatre quattro vier dört четыре چهار أربع 四"),
    5: terms("five cinco cinq cinque fünf vijf пять پنج 五"),
    6: terms("six seis sei sechs zes altı шесть شش ستة 六"),
    12: terms("twelve doce douze dodici zwölf twaalf دوازده"),
}
COUNTS = {
    1: terms("once einmal eenmaal یکبار"),
    2: terms("twice zweimal tweemaal дважды двічі دوبار مرتين مرتان"),
    3: terms("thrice dreimal driemaal трижды سه‌بار"),
    4: terms("viermal viermaal چهاربار"),
}
VISITS = terms(
    "sample samples visit visits muestra muestras visitas amostra amostras prélèvement prélèvements échantillons "
    "campioni prelievi probe proben monsters проб пробы نمونه عينات"
)
TIMES = terms(
    "x × х time times vez veces vezes fois volta volte mal keer maal gång gånger ganger gange raz razy kez kere defa "
    "kali раз раза рази بار مرتبه نوبت دفعات مرة مرات 次 回 회"
)
PER = terms("/ per p a in por al en ao par alla all pro im je i om na в на در في")
EVERY = terms(
    "every each cada tous toutes chaque ogni alle jede jeden jedes elke om varje hver co her setiap "
    "каждый каждую каждые هر كل 每 毎"
)
FILLER = LINKING | terms("les el l o nd rd th ای 个 個 度")

FREQUENCY = terms(
    "frequency frequencies freq often frecuencia frequência fréquence frequenza frequenz häufigkeit turnus rhythmus "
    "frequentie frekvens częstotliwość četnost sıklık sıklığı frekuensi periodicity periodicidad periodicidade "
    "périodicité periodicità частота периодичность періодичність συχνότητα تناوب تواتر فرکانس تكرار "
    "频率 频次 頻度 빈도 주기"
)
INTERVAL = terms("interval intervals intervalo intervalle intervallo intervall between every cada интервал فاصله")
# What a column beside one of counts may be headed with.
PERIOD = terms("every per period período période periodo zeitraum период دوره schedule cycle")
SAMPLING = VISITS | terms(
    "sampling sampled monitoring monitored test tests testing tested muestreo amostragem échantillonnage campionamento "
    "probenahme beprobung bemonstering отбора برداری نمونه‌برداری پایش 采样 监测 採水"
)
# As these languages write them, in one word.
SAMPLING_FREQUENCY = terms(
    "samplefrequency samplingfrequency samplefreq sampfreq probenahmehäufigkeit probenahmefrequenz probenahmeintervall "
    "beprobungshäufigkeit beprobungsintervall meetfrequentie bemonsteringsfrequentie "
    "采样频率 采样频次 监测频率 监测频次 採水頻度"
)
HEADER_FILLER = FILLER | NUMBER | terms("how required routine planned site code count anzahl aantal nombre تعداد")
# A header with one of these is about something else that recurs.
NOT_SAMPLING = terms(
    "hz khz mhz rpm pump pumps pumping motor vfd drive radio power signal logger logging telemetry sensor bill billing "
    "billed invoice payment rent fee report reports reporting update updated refresh meter reading readings level "
    "inspection inspections inspected maintenance service cleaning cleaned flush flushing calibration backwash "
    "delivery supply use usage used open opening hours operation flood flooding last next since "
    "bomba bombeo pompe pompa pumpe pomp limpieza mantenimiento nettoyage entretien wartung reinigung onderhoud "
    "насоса پمپ موتور هرتز شستشو"
)

REPEAT = terms(
    "repeat repeats resample resamples resampling repetición repeticiones remuestreo recoleta ripetizione nachprobe "
    "nachproben herbemonstering повторные تکرار تکراری مجدد"
)
NEIGHBOUR = terms("upstream downstream up down amont aval arriba abajo montante jusante بالادست پایین‌دست بالا پایین")
PLACES = ID | terms("ids site sites location locations point points station stations puntos نقاط")
REPEAT_FILLER = PLACES | SITE | NUMBER | FILLER | terms("samples stream aguas and دست")
